using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Equipath.Files;

/// <summary>Turns the bytes of a text file into text with LF line ends, however it was saved.</summary>
internal static class TextDecoder
{
    private const string SaveAsUtf8 = "Save it as UTF-8 (in Excel, \"CSV UTF-8\").";

    public static string Decode(ReadOnlySpan<byte> bytes, string file)
    {
        string text = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
            [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes),
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            _ when HasZeroHalves(bytes, 1) => Encoding.Unicode.GetString(bytes),
            _ when HasZeroHalves(bytes, 0) => Encoding.BigEndianUnicode.GetString(bytes),
            _ when IsBinary(bytes) =>
                throw new InputException(file, "this is not a text file.", "Unpack it, or export it as text."),
            _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
            _ => DecodeWindows1252(bytes, file),
        };

        // Files that were joined keep a byte-order mark at each seam, and fixed-width exports are padded with NUL.
        return text.Replace("\uFEFF", "", StringComparison.Ordinal).Replace("\0", "", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').TrimEnd('\u001A');
    }

    /// <summary>In UTF-16, digits and punctuation have a zero byte, always on the same side.</summary>
    private static bool HasZeroHalves(ReadOnlySpan<byte> bytes, int side)
    {
        int pairs = Math.Min(bytes.Length / 2, 2048);
        int balance = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            balance += (bytes[2 * pair + side] == 0 ? 1 : 0) - (bytes[2 * pair + 1 - side] == 0 ? 1 : 0);
        }

        return balance * 3 > pairs;
    }

    private static bool IsBinary(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> start = bytes[..Math.Min(bytes.Length, 1024)];
        int controls = 0;
        foreach (byte value in start)
        {
            controls += value is >= 1 and <= 8 ? 1 : 0;
        }

        return controls * 100 > start.Length;
    }

    /// <summary>Any bytes decode as Windows-1252, so first refuse those that no western text would hold.</summary>
    private static string DecodeWindows1252(ReadOnlySpan<byte> bytes, string file)
    {
        int run = 0;
        int firstInvalid = -1;
        bool hasUtf8 = false;
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            bool valid = Rune.DecodeFromUtf8(bytes[at..], out _, out length) == OperationStatus.Done;
            length = valid ? length : 1;
            run = valid ? 0 : run + 1;
            hasUtf8 |= length > 1;
            firstInvalid = valid || firstInvalid >= 0 ? firstInvalid : at;
            if (firstInvalid >= 0 && (hasUtf8 || run >= 4 || bytes[at] is 0x81 or 0x8D or 0x8F or 0x90 or 0x9D))
            {
                throw new InputException(
                    FormattableString.Invariant($"{file}:{bytes[..firstInvalid].Count((byte)'\n') + 1}"),
                    "the file's encoding is not UTF-8, UTF-16 or Windows-1252, or is a mixture of them.",
                    SaveAsUtf8);
            }
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
    }
}
