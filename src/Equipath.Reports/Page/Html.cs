using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Equipath.Reports;

/// <summary>A piece of markup. Text can enter it only by being escaped, so a user's text stays text.</summary>
internal readonly struct Html
{
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    public static Html Empty => default;

    public bool IsEmpty => string.IsNullOrEmpty(_markup);

    /// <summary>The literal parts are markup. A string in a hole is escaped; <see cref="Html"/> in a hole is kept.</summary>
    public static Html Of(Builder template) => new(template.Markup.ToString());

    public static Html Join(IEnumerable<Html> parts) => new(string.Concat(parts));

    public override string ToString() => _markup ?? "";

    /// <summary>Takes no <c>double</c> on purpose: <see cref="Numbers"/> decides how one is rounded.</summary>
    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        public StringBuilder Markup { get; } = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string markup) => Markup.Append(markup);

        public void AppendFormatted(string? text) => Markup.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(int number) => Markup.Append(number.ToString(CultureInfo.InvariantCulture));

        public void AppendFormatted(Html part) => Markup.Append(part._markup);

        public void AppendFormatted(IEnumerable<Html> parts) => Markup.AppendJoin("", parts);
    }
}
