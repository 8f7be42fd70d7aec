using static System.FormattableString;

namespace Settlement.Files.Tests.Layouts;

public sealed class IntervalLayoutTests
{
    private const string Scada = "Dispatch Interval,Facility Code,Average MWh,Extracted At\n";
    private const string Outages =
        "Trading Date,Interval Number,Trading Interval,Participant Code,Facility Code,Outage Type,"
        + "Ex-Ante Outage (MW),Ex-Post Outage (MW)\n";

    [Fact]
    public void A_half_hour_is_the_sum_of_its_six_even_across_files() =>
        Read.Files(("a.csv", Scada + Parts(25, 20, 15, 10)), ("b.csv", Scada + Parts(10, 5, 0)))
            // 25.5 + 20.5 + 15.5 + 10.5 + 5.5 + 0.5, with 09:10 counted once.
            .Gives("A,2016-10-04 09:00,78");

    [Fact]
    public void A_half_hour_that_lacks_a_part_is_missing() =>
        Read.Text(Scada + Parts(25, 20, 15, 10, 0))
            .Took()
            .Warns("a.csv line 6: A has only some of the parts of 2016-10-04 09:00");

    [Fact]
    public void Two_values_for_five_minutes_are_refused() =>
        Read.Files(("a.csv", Scada + Parts(5)), ("b.csv", Scada + "04/10/2016 09:05:00,A,7,\n"))
            .Refuses("b.csv line 2: A has two readings for 2016-10-04 09:05");

    [Fact]
    public void Parts_in_any_order_and_any_files_give_their_sums()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            var start = new DateTime(2016, 10, 4, 7, 0, 0);
            var parts = Enumerable.Range(0, 600).Select(i => (Index: i, Value: random.Next(-50, 9000) / 100m)).ToArray();
            var sums = parts
                .Chunk(6)
                .Select(
                    (six, i) => Invariant($"A,{start.AddMinutes(30 * i):yyyy-MM-dd HH:mm},{six.Sum(part => part.Value):0.##}")
                )
                .ToArray();
            random.Shuffle(parts);
            var files = parts
                .Select(part => Invariant($"{start.AddMinutes(5 * part.Index):dd/MM/yyyy HH:mm:ss},A,{part.Value},\n"))
                .Chunk(250);

            Read.Files([.. files.Select((lines, i) => ($"{i}.csv", (object)(Scada + string.Concat(lines))))]).Gives(sums);
        }
    }

    [Fact]
    public void The_ex_post_outage_counts_and_a_zero_keeps_the_reference_that_it_clears()
    {
        Read.Text(Outages + "04-10-2016,3,04-10-2016 09:00,P,A,Forced,9,420\n")
            .Gives("A-201610040900-forced,A,forced,2016-10-04 09:00,2016-10-04 09:30,420");
        Read.Text(Outages + "2016-10-04,3,2016-10-04 09:00:00,P,A,Forced,9,0\n")
            .Gives("A-201610040900-forced,A,forced,2016-10-04 09:00,2016-10-04 09:30,0");
    }

    [Fact]
    public void The_ex_ante_outage_stands_in_with_one_warning() =>
        Read.Text(Outages + "2016-10-04,3,2016-10-04 09:00,P,A,Forced,9,\n2016-10-04,3,2016-10-04 09:00,P,A,Planned,8,\n")
            .Took(
                "A-201610040900-forced,A,forced,2016-10-04 09:00,2016-10-04 09:30,9",
                "A-201610040900-planned,A,planned,2016-10-04 09:00,2016-10-04 09:30,8"
            )
            .Warns("a.csv, column Ex-Post Outage (MW): where it is blank, the ex-ante MW counts.");

    [Fact]
    public void An_outage_must_agree_with_its_interval_number() =>
        Read.Text(Outages + "2016-10-04,4,2016-10-04 09:00,P,A,Forced,,5\n")
            .Refuses("a.csv line 2, column Trading Interval: 2016-10-04 09:00 is interval 3");

    private static string Parts(params int[] minutes) =>
        string.Concat(minutes.Select(minute => Invariant($"04/10/2016 09:{minute:00}:00,A,{minute}.5,\n")));
}
