using System.ComponentModel;
using System.Diagnostics;

namespace Equipath.Bench;

/// <summary>A yardstick could not be run.</summary>
internal sealed class OutsideException(string message) : Exception(message);

/// <summary>Runs the yardsticks, which are other programs.</summary>
internal static class Outside
{
    /// <returns>What the program printed.</returns>
    public static string Run(string program, string[] arguments, string input = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_NUM_THREADS"] = "1" },
        };
        try
        {
            using var process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output.Result
                : throw new OutsideException($"{program} failed: {errors.Result}{output.Result}");
        }
        catch (Exception exception) when (exception is Win32Exception or IOException)
        {
            throw new OutsideException($"{program} could not be run: {exception.Message}");
        }
    }
}
