using System.Xml.Linq;
using Point = Equipath.Bench.SampleCounts.Point;

namespace Equipath.Bench;

/// <summary>Draws time and objective against samples as two panels of one SVG file, which needs no browser.</summary>
internal static class SampleFigure
{
    private const int Width = 320, Height = 200, Left = 50, Top = 40, PanelWidth = 430;

    private static readonly int[] RoundFactors = [1, 2, 5, 10];
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Draw(Point[] points) => Tag(
        "svg",
        $"viewBox=0 0 {2 * PanelWidth} 290;font-family=sans-serif;font-size=12;fill=#333",
        Tag("rect", "width=100%;height=100%;fill=white"),
        Panel(0, "Time of the first decision (ms)", points, point => point.Milliseconds),
        Panel(1, "Mean objective (lower is better)", points, point => point.Objective.Mean)).ToString();

    private static XElement Panel(int place, string title, Point[] points, Func<Point, double> value)
    {
        double highest = points.Max(value), decade = Math.Pow(10, Math.Floor(Math.Log10(highest / 5)));
        double tick = decade * RoundFactors.First(factor => factor * decade * 6 >= highest);
        double ticks = Math.Ceiling(highest / tick);
        double X(int samples) => Math.Round(Width * (Math.Log10(samples) - 1) / Math.Log10(500), 1);
        double Y(double height) => Math.Round(Height * (1 - height / (tick * ticks)), 1);
        string Trace(IEnumerable<Point> line) => string.Join(' ', line.Select(point => $"{X(point.Samples)} {Y(value(point))}"));
        return Tag(
            "g",
            $"transform=translate({Left + place * PanelWidth} {Top})",
            Tag("text", "y=-18;font-weight=bold", title),
            Tag("text", $"x={Width / 2};y={Height + 38};text-anchor=middle", "Paths sampled at each decision"),
            Enumerable.Range(0, (int)ticks + 1).Select(at => at * tick).Select(height => new[]
            {
                Tag("path", $"d=M0 {Y(height)}h{Width};stroke=#ddd"),
                Tag("text", $"x=-8;y={Y(height) + 4};text-anchor=end", $"{height:0.###}"),
            }),
            Enumerable.Range(1, 3).Select(power => (int)Math.Pow(10, power))
                .Select(samples => Tag("text", $"x={X(samples)};y={Height + 18};text-anchor=middle", $"{samples:N0}")),
            points.GroupBy(point => point.Solver).Zip(["#c45500", "#0072b2"], (line, colour) => Tag(
                "g",
                $"fill={colour}",
                Tag("path", $"d=M{Trace(line)};fill=none;stroke={colour}"),
                line.Select(point => Tag("circle", $"cx={X(point.Samples)};cy={Y(value(point))};r=3")),
                Tag("text", $"x={X(line.Last().Samples) + 8};y={Y(value(line.Last())) + 4}", line.Key))));
    }

    private static XElement Tag(string name, string attributes, params object[] content) =>
        new(Svg + name, attributes.Split(';').Select(pair => pair.Split('=')).Select(pair => new XAttribute(pair[0], pair[1])),
            content);
}
