#!/usr/bin/env bash
# Times `equipath check` on the example, installed from its package, against an empty .NET program.
# Usage: bench/startup.sh [INSTALLED_EQUIPATH]
set -euo pipefail
export LC_NUMERIC=C DOTNET_NOLOGO=1
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tool=${1:-$scratch/bin/equipath}
if (($# == 0)); then
  dotnet pack "$checkout/src/Equipath.Cli" -v q -o "$scratch/packages"
  dotnet tool install Equipath.Cli --source "$scratch/packages" --tool-path "$scratch/bin" >/dev/null
fi

dotnet new console -o "$scratch/empty" --no-update-check >/dev/null
echo 'return 0;' >"$scratch/empty/Program.cs"
dotnet build "$scratch/empty" -c Release -o "$scratch/empty/out" >/dev/null

# Appends a command's microseconds to a file.
measure() {
  local file=$1 started=${EPOCHREALTIME/./}
  shift
  "$@" >/dev/null
  echo $((${EPOCHREALTIME/./} - started)) >>"$scratch/$file"
}

median() { sort -n "$scratch/$1" | awk '{ time[NR] = $1 } END { print time[(NR + 1) / 2] / 1000 }'; }

# In turn, so that a change in the machine's load falls on both.
for _ in {1..41}; do
  measure empty.times "$scratch/empty/out/empty"
  measure check.times "$tool" check "$checkout/examples/three-incomes.toml"
done

awk -v empty="$(median empty.times)" -v check="$(median check.times)" 'BEGIN {
  printf "empty program %.0f ms, equipath check %.0f ms: %.2f times (target: at most 4)\n", empty, check, check / empty }'
