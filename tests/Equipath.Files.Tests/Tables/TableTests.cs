using System.Globalization;
using System.Text;
using CsCheck;

namespace Equipath.Files.Tests;

public sealed class TableTests
{
    private const string Clean = "name,code,people,rate\nZürich,01,1234567,0.125\nNorth End,02,23456,0.5\nSouth,03,999,0.031\n";

    public static TheoryData<string> OtherWaysToWriteIt =>
    [
        Clean.Replace(',', ';'),
        Clean.Replace(',', '\t'),
        Clean.Replace(',', '|'),
        Clean.Replace(',', ';').Replace('.', ','),
        Clean.Replace(",", " , ", StringComparison.Ordinal),
        Clean.ReplaceLineEndings("\r\n"),
        Clean.ReplaceLineEndings("\r").TrimEnd(),
        Clean.ReplaceLineEndings(",\n\n") + ",,,\n",
        Clean.Normalize(NormalizationForm.FormD),
        "sep=;\n" + Clean.Replace(',', ';'),
        "People, by place\n\n" + Clean + "\nSource: the census, 2020\n",
        "Exported,2024-01-05\nBy,the office\n" + Clean,
        "Title, with a comma;;;\n" + Clean.Replace(',', ';').Replace('.', ','),
        ",,Figures,\n" + Clean,
        "# made by a script, on Monday\n" + Clean,
        Clean + "Total,,1259022,\n",
        "NAME,Code,PEOPLE ,Rate\nZürich,01,\"1,234,567\",12.5%\nNorth End,02,\"23,456\",50 %\nSouth,03,999,3.1%\n",
        "name;code;people;rate\nZürich;01;1.234.567;0,125\nNorth End;02;23.456;0,5\nSouth;03;999;0,031\n",
        "name;code;people;rate\nZürich;01;1\u00A0234\u00A0567;12,5%\nNorth End;02;23'456;0,5\nSouth;03;999;3,1E-2\n",
        "rate,people,code,name\n.125,1.234567e6,=\"01\",\"Zürich\"\n+0.5,23456.0,02,\"North\nEnd\"\n0.031,９９９,03,South",
    ];

    [Theory]
    [MemberData(nameof(OtherWaysToWriteIt))]
    public void However_a_table_is_written_it_reads_the_same(string text) => AssertClean(Read(text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(1252, false)]
    public void However_a_table_is_encoded_it_reads_the_same(int codePage, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        AssertClean(Table.Parse([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Clean)], "t.csv"));
    }

    [Fact]
    public void A_code_page_that_cannot_be_told_is_refused_with_its_line()
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("name,people\nМосква,5\n");
        Assert.Equal("t.csv:2", Assert.Throws<InputException>(() => Table.Parse(bytes, "t.csv")).Faults[0].Place);
    }

    [Fact]
    public void A_workbook_gives_its_table_from_the_sheet_that_has_one()
    {
        object?[][] rows =
        [
            ["Title"],
            [],
            ["name", "code", "rate", "day"],
            ["A", new Xlsx.FiveDigits(1001), 1.234, new DateTime(2021, 3, 4)],
            ["B", "02", "0,5", null],
            ["C", "03", new Xlsx.Percent(0.138)],
        ];
        byte[] bytes = Xlsx.Of(("About", [["Made up"]]), ("Data", rows));
        Table table = Table.Parse(bytes, "t.xlsx");
        Assert.Equal(["01001", "02", "03"], table.Texts(1));
        Assert.Equal([1.234, 0.5, 0.138], table.RequiredNumbers(2));
        Assert.Equal("13.8%", table.Rows[2][2]);
        Assert.Equal(["2021-03-04", "", ""], table.Texts(3));
        Assert.Equal("t.xlsx[Data]:5", table.Place(1));
        Assert.Contains("Did you mean \"Data\"", Refusal(() => Table.Parse(bytes, "t.xlsx", new() { Sheet = "Dta" })));
        Assert.Contains("not a readable Excel workbook", Refusal(() => Table.Parse(bytes[..200], "t.xlsx")));
    }

    [Theory]
    [InlineData("a,b\nx,\"1,234\"\n", 1234, 1.234)]
    [InlineData("a;b\nx;1.234\n", 1.234, 1234)]
    public void A_truly_ambiguous_number_is_refused_until_the_setting_decides_it(string text, double withPoint, double withComma)
    {
        string refusal = Refusal(() => Read(text).Numbers(1));
        Assert.Contains("t.csv:2: column \"b\"", refusal);
        Assert.Contains("ambiguous", refusal);
        Assert.Contains("Decimal = DecimalMark.Comma", refusal);
        Assert.Equal(withPoint, Read(text, new() { Decimal = DecimalMark.Point }).Numbers(1)[0]);
        Assert.Equal(withComma, Read(text, new() { Decimal = DecimalMark.Comma }).Numbers(1)[0]);
    }

    [Theory]
    [InlineData("a,b\nx,1.234\n", 1.234)]
    [InlineData("a;b;c\nx;1.234;0,5\n", 1234)]
    [InlineData("a;b;c\nx;1.234;0.5\n", 1.234)]
    [InlineData("a;b\nx;1,234\ny;12,5\n", 1.234)]
    [InlineData("a,b\nx,\"1,234\"\ny,\"1,234,567\"\n", 1234)]
    public void Other_cells_settle_what_one_cannot_even_when_they_are_filtered_out(string text, double expected) =>
        Assert.Equal([expected], Read(text).Where(RowFilter.Parse("a=X", "--where")).RequiredNumbers(1));

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("a,b\n", "no rows below its header")]
    [InlineData("a,b,c\nx,1,2\ny,1,234,2\nz,1,2\n", "t.csv:3: this row has 4 cells")]
    [InlineData("a,b\nx,1,234\ny,2,345\n", "t.csv:2: this row has 3 cells")]
    [InlineData("a,b,note\nx,1,\ny,1,234,\nz,1,\n", "t.csv:3: this row has 4 cells")]
    [InlineData("a,b,c\nx,1,2\ny,1,2\nz,1", "t.csv:4: this row has 2 cells")]
    [InlineData("a,b\nx,1\n\"y,2\nz,3\n", "t.csv:3: a quotation mark is not closed")]
    [InlineData("a,b\n\"x\ny\",1\nz,about 3\n", "t.csv:4: column \"b\": \"about 3\" is not a number")]
    [InlineData("a;b\nx;0.5\ny;0.25\nz;0,75\n", "t.csv:4: column \"b\": \"0,75\" does not fit the decimal point")]
    [InlineData("a,b\nx,1\ny,2\nPrince of Wales-Hyder Census Area", "t.csv:4: this row has 1 cell,")]
    [InlineData("a,b\nx,1\n\na,b\ny,2\n", "t.csv:4: column \"b\": \"b\" is not a number")]
    [InlineData("a,b\nx,inf\n", "\"inf\" is not a number")]
    [InlineData("a,b\nx,1e999\n", "\"1e999\" is not a number")]
    [InlineData("a,b,b\nx,1,2\n", "columns 2 and 3 are both named")]
    [InlineData("a,bb\nx,1\n", "Did you mean \"bb\"?")]
    public void What_cannot_be_read_is_refused_with_its_place(string text, string expected) =>
        Assert.Contains(expected, Refusal(() => Read(text) is var table ? table.Numbers(table.Column("b")) : null));

    [Fact]
    public void A_blank_or_NA_is_unknown_as_a_number_but_stays_text_as_a_name()
    {
        Table table = Read("a,b\nNA,NA\nx,\ny,.\nz,0\n");
        Assert.Equal([null, null, null, 0], table.Numbers(1));
        Assert.Equal("NA", table.Texts(0)[0]);
        Assert.Equal(3, Assert.Throws<InputException>(() => table.RequiredNumbers(1)).Faults.Length);
    }

    [Fact]
    public void A_filter_takes_wildcards_and_refuses_a_value_that_no_row_has()
    {
        Assert.Equal(["Zürich"], Read(Clean).Where(RowFilter.Parse("name!=*th*", "--where")).Texts(0));
        Assert.Contains("Did you mean \"South\"", Refusal(() => Read(Clean).Where(RowFilter.Parse("name=Suoth", "--where"))));
    }

    [Fact]
    public void The_poverty_estimates_load_as_published()
    {
        Table table = Table.Read(Repository.PublicData("groups/usda_PovertyEstimates.csv"));
        Assert.Equal(5, table.HeaderLine);
        Assert.Equal("01000", table.Texts(table.Column("fipstxt"))[1]);
        Assert.Equal([61937, 49881], table.Numbers(table.Column("MEDHHINC_2018"))[..2]);
    }

    [Fact]
    public void What_is_written_reads_back_and_no_text_starts_a_formula() =>
        Gen.Select(Gen.String[Gen.Char["=+-@'\",; a1é"], 1, 6], Gen.Double[-1e9, 1e9]).Array[1, 6].SampleSeeded(
            1000,
            rows =>
            {
                using var text = new StringWriter(CultureInfo.GetCultureInfo("de-DE"));
                using (var csv = new CsvWriter(text, "name", "value"))
                {
                    Array.ForEach(rows, row => csv.Row(row.Item1.Trim(), row.Item2));
                }

                Table table = Read(text.ToString());
                Assert.Equal(rows.Select(row => row.Item1.Trim()), table.Texts(0));
                Assert.Equal(rows.Select(row => row.Item2), table.RequiredNumbers(1));
                Assert.DoesNotMatch("\n\"?[=+@-]", text.ToString());
            });

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("a.txt", "old");
        Assert.Throws<IOException>(() => AtomicFile.WriteText(path, writer =>
        {
            writer.Write("new");
            throw new IOException("The disk is full.");
        }));
        Assert.Equal("old", scratch.Read("a.txt"));
        Assert.Equal([path], Directory.GetFiles(scratch.Root));
    }

    private static Table Read(string text, TableOptions? options = null) =>
        Table.Parse(Encoding.UTF8.GetBytes(text), "t.csv", options);

    private static string Refusal(Func<object?> read) => Assert.Throws<InputException>(read).Message;

    private static void AssertClean(Table table)
    {
        table = table.WithoutTotals();
        Assert.Equal(["Zürich", "North End", "South"], table.Texts(table.Column("name")));
        Assert.Equal(["01", "02", "03"], table.Texts(table.Column("code")));
        Assert.Equal([1234567, 23456, 999], table.RequiredNumbers(table.Column("people")));
        Assert.Equal([0.125, 0.5, 0.031], table.RequiredNumbers(table.Column("rate")));
    }
}
