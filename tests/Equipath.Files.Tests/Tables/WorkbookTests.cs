using System.IO.Compression;
using System.Text;

namespace Equipath.Files.Tests;

public sealed class WorkbookTests
{
    [Fact]
    public void An_xls_workbook_gives_its_codes_shares_dates_merged_cells_and_errors()
    {
        Table table = Table.Read(Repository.File("tests/inputs/tables/districts.xls"));

        Assert.Equal(["Zürich", "North End", "South"], table.Texts(table.Column("name")));
        Assert.Equal(["01001", "00002", "00003"], table.Texts(1));
        Assert.Equal(["Poor", "Poor", "Rich"], table.Texts(2));
        Assert.Equal(["5%", "13.8%", "100%"], table.Texts(3));
        Assert.Equal(["2031-03-03", "2031-03-04", "2031-03-05"], table.Texts(4));
        Assert.Contains("xls[Data]:5: column \"rate\": the cell holds the error #DIV/0!", Refusal(() => table.Numbers(5)));
    }

    [Theory]
    [InlineData("0%", 0.05, "5%")]
    [InlineData("0.0\\ %", 0.05, "5%")]
    [InlineData("#,##0.00 %;[Red]-#,##0.00 %", 0.07, "7%")]
    [InlineData("%0.0", 0.05, "5%")]
    [InlineData("0.0%_)", 0, "0%")]
    [InlineData("0.0\"%\"", 5, "5%")]
    [InlineData("0.0\\%", 5, "5%")]
    [InlineData("0 \"days\"", 47908, "47908")]
    [InlineData("[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", 47908, "2031-03-01")]
    [InlineData("yyyy-mm-dd hh:mm", 47908.5, "2031-03-01T12:00:00")]
    [InlineData("[Red]General", 2.5, "2.5")]
    public void A_format_says_what_a_number_is(string format, double stored, string text) =>
        Assert.Equal(text, new CellFormat(format).Cell(0, 0, stored).Text);

    [Theory]
    [InlineData("t='e'><v>#N/A</v>", "the error #N/A")]
    [InlineData("><f>1/4</f>", "the formula =1/4 has no stored value")]
    public void An_error_or_a_bare_formula_is_neither_a_number_nor_a_name(string cell, string fault)
    {
        Table table = Sheet([["a", "b"], ["x", new Xlsx.Raw(cell)]]);

        Assert.Contains(fault, Refusal(() => table.Numbers(1)));
        Assert.Contains(fault, Refusal(() => table.Labels(1)));
    }

    [Fact]
    public void A_formula_gives_its_stored_value_and_rich_text_its_runs() => Assert.Equal(
        ["0.25", "", "North End"],
        Sheet(
        [
            ["a", "b"],
            ["x", new Xlsx.Raw("><f>1/4</f><v>0.25</v>")],
            ["y", new Xlsx.Raw("t='str'><f>\"\"</f><v></v>")],
            ["z", new Xlsx.Raw("t='inlineStr'><is><r><t>North_x000D_</t></r><r><t>End</t></r><rPh><t>no</t></rPh></is>")],
        ]).Texts(1));

    [Fact]
    public void A_merged_title_is_no_header_and_a_merged_count_is_refused()
    {
        Table table =
            Sheet([["Cases by day"], ["day", "n"], ["a", 5], ["b"], [new Xlsx.Merge("A1:XFD1"), new Xlsx.Merge("B3:B4")]]);

        Assert.Equal(["day", "n"], table.Columns);
        Assert.Contains("t.xlsx:4: column \"n\": the count 5 is merged", Refusal(() => table.RefuseMergedCounts(1)));
    }

    [Fact]
    public void A_stray_value_below_the_table_and_to_its_right_is_no_row() =>
        Assert.Equal(["day", "n"], Sheet([["day", "n"], ["a", 5], ["b", 6], [], [null, null, "x"]]).Columns);

    [Theory]
    [InlineData("date,North,,South,|,cases,deaths,cases,deaths|2031-03-01,1,2,3,4|2031-03-02,1,2,3,4")]
    [InlineData(",North,,South,|date,cases,deaths,cases,deaths|2031-03-01,1,2,3,4|2031-03-02,1,2,3,4")]
    [InlineData(",North,North,South,South|,cases,deaths,cases,deaths|date,,,,|2031-03-01,1,2,3,4|2031-03-02,1,2,3,4")]
    public void A_header_in_two_rows_is_joined(string text)
    {
        Table table = Table.Parse(Encoding.UTF8.GetBytes(text.Replace('|', '\n')), "t.csv");

        Assert.Equal(["date", "North cases", "North deaths", "South cases", "South deaths"], table.Columns);
        Assert.Equal([4, 4], table.RequiredNumbers(4));
    }

    [Fact]
    public void Rows_that_R_numbered_keep_their_columns()
    {
        Table table = Table.Parse("\"name\",\"n\"\n\"1\",\"A\",5\n\"2\",\"B\",7\n"u8.ToArray(), "t.csv");

        Assert.Equal([5, 7], table.RequiredNumbers(table.Column("n")));
    }

    [Fact]
    public void Of_several_tables_in_a_zip_file_one_must_be_named()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (string name in new[] { "a", "b" })
            {
                using var writer = new StreamWriter(zip.CreateEntry(name + ".csv").Open());
                writer.Write($"name,n\n{name},1\n");
            }
        }

        Assert.Contains("Sheet = \"a.csv\"", Refusal(() => Table.Parse(bytes.ToArray(), "t.zip")));
        Assert.Equal(["b"], Table.Parse(bytes.ToArray(), "t.zip", new() { Sheet = "b.csv" }).Texts(0));
    }

    [Fact]
    public void A_gzip_file_that_was_cut_short_is_refused_and_two_that_were_joined_are_read()
    {
        static byte[] Pack(string text)
        {
            using var bytes = new MemoryStream();
            using (var gzip = new GZipStream(bytes, CompressionLevel.NoCompression))
            {
                gzip.Write(Encoding.UTF8.GetBytes(text));
            }

            return bytes.ToArray();
        }

        Assert.Contains("damaged", Refusal(() => Table.Parse(Pack("name,n\nA,1\nB,2345\n")[..^11], "t.gz")));
        Assert.Equal([1, 2], Table.Parse([.. Pack("name,n\nA,1\n"), .. Pack("B,2\n")], "t.gz").RequiredNumbers(1));
    }

    private static Table Sheet(object?[][] rows) => Table.Parse(Xlsx.Of(("Data", rows)), "t.xlsx");

    private static string Refusal(Action read) => Assert.Throws<InputException>(read).Message;
}
