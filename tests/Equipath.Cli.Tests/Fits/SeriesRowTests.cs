using static Equipath.Cli.Tests.Tidied;

namespace Equipath.Cli.Tests;

/// <summary>Which rows are groups, parts, versions or totals. In these files <c>@</c> stands for January 2031.</summary>
public sealed class SeriesRowTests : IDisposable
{
    /// <summary>Counts of four places on eight days, which add up to nothing in particular.</summary>
    private static readonly int[][] Irregular =
    [
        [31, 47, 22, 58, 40, 71, 36, 64], [105, 88, 131, 97, 142, 119, 160, 101],
        [12, 25, 9, 30, 17, 11, 28, 19], [66, 51, 83, 45, 90, 72, 57, 99],
    ];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("date,issue,n|@01,v10,9|@01,v9,12|@02,v10,4", "new", "all 9 4")]
    [InlineData("date,updated,n|@01,@03T09:00,30|@01,@03T08:00,28|@01,@02T10:00,20|@02,@03T09:00,7", "new", "all 30 7")]
    [InlineData("epiweek,issue,n|203101,203101,9|203101,203102,12|203102,203102,4", "new", "all 12 4")]
    [InlineData("date,lag,n|@01,0,10|@01,1,18|@02,0,11|@02,1,19|@03,0,12|@03,1,21", "new", "all 18 19 21")]
    [InlineData("date,as_of,town,age,n|@01,@02,A,old,5|@01,@02,A,young,1|@01,@03,A,old,7|@02,@03,B,old,2", "new", "A 8|B 2")]
    [InlineData("town,as_of,@01,@02|A,@02,5,|A,@03,6,2|B,@02,1,|B,@03,1,4", "new", "A 6 2|B 1 4")]
    [InlineData("date,seen,n|@01,@01,9|@01,@02,4|@01,@03,1|@02,@02,8", "new --versions seen", "all 1 8")]
    [InlineData("date,seen,n|@01,@01,9|@01,@02,4|@01,@03,1|@02,@02,8", "new --repeats sum", "all 14 8")]
    [InlineData(
        "date,state,county,updated,n|@01,S,a,@02,5|@01,S,b,@03,9|@02,S,a,@03,6|@02,S,b,@04,9", "new --group state", "S 14 15")]
    public void Of_several_versions_the_latest_counts(string file, string options, string expected) =>
        Assert.Equal(expected, Read(file, options).Counts());

    [Theory]
    [InlineData(
        "date,zip,level,n|@01,1,low,1|@01,2,high,2|@02,1,high,3|@02,2,high,4|@03,1,high,5|@03,2,low,6", "1 1 3 5|2 2 4 6")]
    [InlineData("town,key,@01,@02|a,aS,1,1|a,aT,2,2|b,bS,4,4", "aS 1 1|aT 2 2|bS 4 4")]
    [InlineData("date,zip,spot,n|@01,1,P (4 5),1|@01,2,P (6 7),2|@02,1,P (4 5),3|@02,2,P (6 7),4", "1 1 3|2 2 4")]
    [InlineData("town,date,n|A,@01,1|,@02,2|B,@01,3|,@02,4|Total,,10", "A 1 2|B 3 4")]
    [InlineData("date,key,site,n|@01,k1,A,1|@01,k2,B,2|@02,k3,A,3|@02,k4,B,4", "A 1 3|B 2 4")]
    [InlineData("date,sex,town,n|@01,f,A,1|@01,m,A,2|@01,x,A,5|@01,f,B,3|@02,f,A,4|@02,m,B,5", "A 8 4|B 3 5")]
    [InlineData("date,town,n|@01,São Paulo,1|@02,SAO PAULO,2|@01,B,3|@02,B,4", "B 3 4|São Paulo 1 2")]
    [InlineData("date,town,n|@01,Ipirá,1|@01,Ipira,2|@02,Ipirá,3|@02,Ipira,4", "Ipira 2 4|Ipirá 1 3")]
    public void A_group_has_a_run_of_dates(string file, string expected) => Assert.Equal(expected, Read(file, "new").Counts());

    [Theory]
    [InlineData("date,seen,n|@01,@01,9|@01,@02,4|@01,@03,1|@02,@02,8", "new", "--versions seen")]
    [InlineData("date,n|@01,1|@01,2|@02,3|@02,5", "new", "If they are parts, give --repeats sum; if revisions, --repeats last")]
    [InlineData("date,id,n|@01,a,2|@01,b,2|@02,c,3|@03,d,4", "new", "2 (line 2), 2 (line 3)")]
    [InlineData("date,n|@01 08:00,4|@01 17:00,5|@02 08:00,6|@03 08:00,7", "new", "different times of day")]
    [InlineData("date,town,what,n|@01,A,cases,9|@01,A,tests,90|@02,A,cases,8|@02,A,tests,70", "new", "--where 'what=cases'")]
    [InlineData("date,town,state,n|@01,A,provisional,9|@01,A,final,10|@02,A,final,8", "new --group town", "different indicators")]
    [InlineData("date,town,age,n|@01,A,0-64,9|@01,A,65+,5|@01,A,85+,2", "new --group town", "--where 'age!=85+'")]
    [InlineData("date,county,state,n|@01,a,S,1|@01,a,T,2|@01,b,S,4|@01,c,T,8", "new", "--group county,state")]
    [InlineData("date,n,share|@01,9,0.5|@02,8,0.4", "new", "several columns could hold")]
    [InlineData("Admin2,Province_State,@01,@02|a,S,1,1|a,T,2,2|b,S,4,4|c,T,8,8", "new", "--group Admin2,Province_State")]
    [InlineData("year,month,day_endofweek,n|2031,1,5,1|2031,1,12,2", "new", "no column holds dates")]
    [InlineData("date,target,location,n|@01,x,01,1|@01,y,01,2|@01,x,02,4|@01,y,02,8", "new", "--where 'target=x'")]
    [InlineData("date,no,tier,cases|@01,7,a,1|@01,8,b,2|@02,7,b,3|@02,8,b,4|@03,7,b,5|@03,8,a,6", "new", "--group no")]
    [InlineData("date,taken,n|@03,@01,10|@03,@02,11|@04,@01,10|@04,@02,12", "new", "--date taken")]
    [InlineData("date,unit_no,n|@01,7,1|@01,8,2|@02,7,3|@02,8,4|@03,7,5|@03,8,6", "new --value n", "--group unit_no")]
    public void Rows_that_may_not_be_parts_are_not_added_up(string file, string options, string cure) =>
        Read(file, options).Refused(cure);

    [Theory]
    [InlineData("a b c d a+b+c+d", "\"a+b+c+d\"")]
    [InlineData("a+b+c+d+ a b c d", "\"a+b+c+d+\"")]
    [InlineData("a+b a b c d", "\"a+b\"")]
    [InlineData("a c b d a+b", "\"a+b\"")]
    [InlineData("a+c a+b+c+d d a b+d c b", "\"a+b+c+d\"")]
    [InlineData("a+b c+d a+c b+d", "\"a+b\" and \"c+d\"")]
    public void A_total_a_subtotal_or_a_second_breakdown_is_found_by_its_figures(string parts, string named) =>
        Read(Parts(parts), "new --group town").Refused($"the figures of {named} match");

    [Fact]
    public void Parts_that_add_up_to_nothing_are_added() =>
        Assert.StartsWith("T 214 211 ", Read(Parts("a b c d"), "new --group town").Counts());

    [Fact]
    public void Age_bands_are_parts_whatever_their_figures_and_a_gap_between_them_is_named()
    {
        Outcome outcome = Read("date,town,age,n|@01,A,0-9,10|@01,A,10-19,20|@01,A,30+,30", "new --group town");

        Assert.Equal("A 60", outcome.Ended(0, "between \"10-19\" and \"30+\"").Counts());
    }

    [Theory]
    [InlineData("date,town,part,n|@01,A,x,5|@01,A,y,|@02,A,x,6|@02,A,y,2|@03,A,x,7|@03,A,y,", "new --group town", "A 5 8 ?")]
    [InlineData("date,n|@01,1|@03,2|@04,1|@08,1|@09,3|@11,1|@12,2", "new", "all 1 0 2 1 0 0 0 1 3 0 1 2")]
    [InlineData("date,town,n|@05,A,9|@19,A,4|@12,B,7|@26,B,5", "new --absent zero", "A 9 0 4 0|B 0 7 0 5")]
    [InlineData("date,town,n|@01,A,9|@03,A,12|@04,B,7", "cumulative --absent zero --where town=A", "A 9 0 3 0")]
    [InlineData("onset,sex,town|@01,f,A|@03,m,A|@03,m,A|,f,A|@04,f,B", "cases", "A 1 0 2 0|B 0 0 0 1")]
    [InlineData("onset,town|@01,Sao Paulo|@01,São Paulo|@02,São Paulo", "cases", "São Paulo 2 1")]
    [InlineData("onset,sex|@01,f|@01,m|@02,m|@04,f", "cases", "all 2 1 0 1")]
    public void Absent_rows_and_late_parts_count_as_zero_only_where_that_is_known(string file, string options, string expected) =>
        Assert.Equal(expected, Read(file, options).Counts());

    [Theory]
    [InlineData("date,n|@01,1-4|@02,≤9|@03,12|@04,20|@05,13", "new", "1,4|0,9|12,12|20,20|13,13")]
    [InlineData("date,town,age,n|@01,A,old,<5|@01,A,young,20|@02,A,old,<5|@02,A,young,<5", "new --group town", "20,24|0,8")]
    [InlineData("date,n|@01,<5|@02,<5|@03,<5|@04,9|@05,12", "cumulative", "0,4|0,4|5,9|3,3")]
    [InlineData("date,town,n|@01,A,<5||@02,A,<5|@03,A,7", "new", "0,4|0,4|7,7")]
    [InlineData("date,n|@01,*|@02,|@03,7", "new --suppressed-below 5", "0,4|0,4|7,7")]
    public void Suppressed_counts_keep_their_ranges_through_sums_and_differences(string file, string options, string ranges) =>
        Assert.Equal(ranges, string.Join('|', Read(file, options).Rows().Select(row => $"{row[4]},{row[5]}")));

    [Theory]
    [InlineData("date;n|@01;1.120|@02;1.305", "all 1120 1305")]
    [InlineData("date,cases,share|@01,870,0.5|@02,1.120,0.25", "all 870 1120")]
    [InlineData("town,@01,@02|A,950,\"1,120\"|B,3,4", "A 950 1120|B 3 4")]
    [InlineData("date,n|@01,0.143|@02,1.286", "all 0.143 1.286")]
    public void Counts_are_whole_where_they_can_be(string file, string expected) =>
        Assert.Equal(expected, Read(file, "new").Counts());

    [Theory]
    [InlineData("date,n|@01,1.120|@02,1.305")]
    [InlineData("date,n|@01,870|@02,990|@03,1.12|@04,1.305")]
    public void A_count_that_may_have_lost_its_thousands_is_refused(string file) => Read(file, "new").Refused("--decimal point");

    [Fact]
    public void A_limit_in_people_is_not_applied_to_rates() =>
        Read("date,n|@01,*|@02,7.5", "rate --suppressed-below 5").Refused("the figures are rates");

    /// <summary>
    /// A series with a part for each word, whose figures are the sum of its letters'. A last + adds 2% to that.
    /// </summary>
    private static string Parts(string parts) => "date,town,part,n|" + string.Join('|',
        from day in Enumerable.Range(0, 8)
        from part in parts.Split(' ')
        let sum = part.Where(char.IsLetter).Sum(letter => Irregular[letter - 'a'][day])
        select $"@{day + 1:00},T,{part},{sum + (part.EndsWith('+') ? sum / 50 : 0)}");

    private Outcome Read(string file, string options) =>
        Tidy(_scratch.Write("series.csv", file.Replace('|', '\n').Replace("@", "2031-01-")), options);
}
