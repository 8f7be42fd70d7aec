using System.Globalization;
using System.Text.Json;
using Settlement.Wem;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests;

public class PublishTests
{
    private const string Payment = Costs + "2016-10,supplementary_payment,GAMMA,100000";

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Version_1_invoices_each_statement_with_GST(Provider provider)
    {
        using var ledger = await Imported(provider);
        await ledger.Import("participant,name\nIDLE,Has no lines");
        await ledger.Do("run", "2016-10");

        // Friday, then the weekend and Boxing Day.
        var published = await ledger.Do("publish", "2016-10", "--date", "2016-12-23");

        Assert.Equal(
            [
                "INV-000001 ALPHA 2016-12-28 6400693.82 640069.38 0.00 7040763.20 The operator pays Alpha Power $7,040,763.20.",
                "INV-000002 BETA 2016-12-28 17777885.86 1777788.59 0.00 19555674.45 The operator pays Beta Generation "
                    + "$19,555,674.45.",
                "INV-000003 GAMMA 2016-12-28 1348653.66 134865.37 0.00 1483519.03 The operator pays Gamma Renewables "
                    + "$1,483,519.03.",
                "INV-000004 RETAIL 2016-12-28 -25227233.33 -2522723.33 0.00 -27749956.66 Retail Energy pays the operator "
                    + "$27,749,956.66.",
            ],
            published.Rows("invoices", "invoice", "participant", "due", "amount", "gst", "interest", "total", "who_pays")
        );
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Interest_on_100000_for_90_days_at_2_percent_is_493_15_and_carries_no_GST(Provider provider)
    {
        using var ledger = await Published(provider);
        await ledger.Import(Payment, Rates + "2016-12-08,2");

        // Due on 8 December and on 8 March: 24 + 31 + 28 + 7 days.
        Assert.Equal("2017-03-08 100000.00 10000.00 493.15 110493.15", ToGamma(await Adjusted(ledger, "2017-03-06")));

        // Version 3 bears interest on its own difference from version 1's due date: 40,000 x 2% x 97 / 365 = 212.603.
        await ledger.Import(Costs + "2016-10,supplementary_payment,GAMMA,60000");
        Assert.Equal("2017-03-15 -40000.00 -4000.00 -212.60 -44212.60", ToGamma(await Adjusted(ledger, "2017-03-13")));
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Each_day_bears_its_own_rate_and_a_day_with_none_is_refused(Provider provider)
    {
        using var ledger = await Published(provider);
        await ledger.Import(Payment, Rates + "2016-12-09,2\n2017-01-01,3.5\n2017-03-08,50");
        await ledger.Do("adjust", "2016-10");
        (await ledger.Run("publish", "2016-10", "--date", "2017-03-06")).Refused("interest-rates has no rate for 2016-12-08");

        // 100,000 x (1 x 1% + 23 x 2% + 66 x 3.5%) / 365 = 761.644. The rate from the due date itself is not used.
        await ledger.Import(Rates + "2016-01-01,1");
        Assert.Equal(
            "2017-03-08 100000.00 10000.00 761.64 110761.64",
            ToGamma(await ledger.Do("publish", "2016-10", "--date", "2017-03-06"))
        );

        await ledger.Import(Rates + "2017-01-01,9");
        Assert.Equal(8, await ledger.Verified());
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_draft_that_is_absent_out_of_date_or_a_repeat_is_refused(Provider provider)
    {
        using var ledger = await Imported(provider);
        (await ledger.Run("publish", "2016-10")).Refused("2016-10 has no draft", "settlement run 2016-10");
        (await ledger.Run("publish", "2016-10", "--to", "2016-09")).Refused("is before the first month");

        await ledger.Do("run", "2016-10");
        await ledger.Import(SmallerOutage);
        (await ledger.Run("publish", "2016-10")).Refused("have changed since its draft, run 2", "O2 of COAL: mw 600 to 300");

        await ledger.Do("run", "2016-10");
        await ledger.Import(Metering + "COAL,2016-11-01 08:00,1", Rates + "2016-01-01,2");
        await ledger.Do("publish", "2016-10", "--date", "2016-12-06");
        (await ledger.Run("publish", "2016-10")).Refused("no draft since version 1", "settlement adjust 2016-10");

        await ledger.Do("run", "2016-10");
        (await ledger.Run("publish", "2016-10")).Refused("repeats version 1");

        await ledger.Import(Payment);
        await ledger.Do("adjust", "2016-10");
        (await ledger.Run("publish", "2016-10", "--date", "2016-12-05")).Refused("cannot be dated 2016-12-05");
        Assert.Equal(
            ["2 replaced ", "4 published 1", "7 replaced ", "9 draft "],
            (await ledger.Do("runs")).Rows("runs", "run", "state", "version")
        );
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Months_are_published_in_order_and_several_are_all_or_nothing(Provider provider)
    {
        using var ledger = await Empty(provider);
        await ledger.Do("import", SmallMarket.Write(ledger.Files, months: 3));
        await ledger.Do("run", "2016-10", "--to", "2016-12");
        (await ledger.Run("publish", "2016-11")).Refused("2016-10 comes before 2016-11");
        (await ledger.Run("publish", "2016-10", "--to", "2017-01")).Refused("2017-01 has no draft");

        var october = await ledger.Do("publish", "2016-10");
        (await ledger.Run("publish", "2016-12")).Refused("The next is 2016-11, not 2016-12");
        var rest = await ledger.Do("publish", "2016-11", "--to", "2016-12");

        Assert.Equal(Numbers(12), october.Rows("invoices", "invoice").Concat(rest.Rows("invoices", "invoice")));
        Assert.Equal(7, await ledger.Verified());
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_month_after_one_with_no_metering_is_published_only_with_opening_balances(Provider provider)
    {
        using var ledger = await Empty(provider);
        await ledger.Do("import", SmallMarket.Write(ledger.Files, months: 2));
        await ledger.Withdraw(Metering + "GAS,2016-10-01 08:00,20", "month,participant,ircr_mw\n2016-10,RETAIL,200");
        await ledger.Do("run", "2016-11");
        (await ledger.Run("publish", "2016-11")).Refused("2016-10 lacks metering", "opening-balances for 2016-11");

        await ledger.Import("before_month,scope,id,refunds\n2016-11,facility,COAL,0");
        await ledger.Do("run", "2016-11");
        Assert.Equal(Numbers(4), (await ledger.Do("publish", "2016-11")).Rows("invoices", "invoice"));
    }

    [Theory, On(Sqlite, 1), On(Sqlite, 2), On(PostgreSql, 3), On(SqlServer, 4)]
    public async Task Whatever_is_corrected_the_invoices_sum_to_the_latest_statement_and_the_causes_to_the_difference(
        Provider provider,
        int seed
    )
    {
        var random = new Random(seed);
        using var ledger = await Imported(provider);
        await ledger.Import(Rates + "2016-01-01,2");
        await ledger.Do("run", "2016-10");
        var invoices = (await ledger.Do("publish", "2016-10", "--date", "2016-12-06"))
            .GetProperty("invoices")
            .EnumerateArray()
            .ToList();
        for (var month = 1; month <= 4; month++)
        {
            var day = random.Next(10, 29);
            await ledger.Import(
                $"{Outages}O{random.Next(1, 8)},{OneOf("COAL", "GAS", "PEAK")},{OneOf("forced", "planned")},2016-10-{day} "
                    + $"09:00,2016-10-{day + random.Next(3)} 19:00,{random.Next(1, 400)}.{random.Next(1000)}",
                $"{Metering}DSP,2016-10-18 17:00,{random.Next(10, 35)}.{random.Next(1000)}",
                OneOf(
                    $"month,participant,ircr_mw\n2016-10,{OneOf("BETA", "RETAIL")},{random.Next(600, 2000)}",
                    $"{Costs}2016-10,load_following,,{random.Next(1_000_000)}.{random.Next(100)}"
                )
            );
            var adjustment = await ledger.Do("adjust", "2016-10");
            Assert.Equal(adjustment.ByLine("differences"), adjustment.ByLine("causes"));
            invoices.AddRange(
                (await ledger.Do("publish", "2016-10", "--date", $"2017-0{month}-10")).GetProperty("invoices").EnumerateArray()
            );
        }

        foreach (var statement in Results.Read(await ledger.Written("export", "2016-10"), "2016-10", "statements.csv"))
        {
            var own = invoices.FindAll(invoice => invoice.Text("participant") == statement["participant"]);
            Assert.All(WemMarket.Form.Lines.Select(Keyword.Of), line =>
                Assert.Equal(Results.Number(statement[line]), own.Sum(invoice => invoice.GetProperty(line).GetDecimal()))
            );
        }

        Assert.Equal(Numbers(invoices.Count), invoices.Select(invoice => invoice.Text("invoice")));
        Assert.Equal(16, await ledger.Verified());

        string OneOf(params string[] choices) => choices[random.Next(choices.Length)];
    }

    private static IEnumerable<string> Numbers(int count) =>
        Enumerable.Range(1, count).Select(number => number.ToString("'INV-'000000", CultureInfo.InvariantCulture));

    private static string ToGamma(JsonElement published) =>
        Assert.Single(published.Rows("invoices", "participant", "due", "amount", "gst", "interest", "total"), row =>
            row.StartsWith("GAMMA ", StringComparison.Ordinal)
        )["GAMMA ".Length..];

    private static async Task<JsonElement> Adjusted(TestLedger ledger, string date)
    {
        await ledger.Do("adjust", "2016-10");
        return await ledger.Do("publish", "2016-10", "--date", date);
    }
}
