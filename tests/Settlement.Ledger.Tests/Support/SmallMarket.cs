using System.Globalization;
using System.Text;

namespace Settlement.Ledger.Tests.Support;

/// <summary>
/// Three generators and a retailer, from October 2016. Credits are paid $14,880 a MW a month, which is $10 an interval in a month
/// of 31 days, and capacity is so scarce that the refund factor is always 6. WIND is below its Required Level of 30 MW, and sends
/// out 10 MW.
/// </summary>
internal static class SmallMarket
{
    public const string Facilities = "facility,participant,type,from,to,status,sent_out_capacity_mw,required_level_mw\n";

    private static readonly DateTime October = new(2016, 10, 1, 8, 0, 0);

    /// <returns>The folder.</returns>
    public static string Write(Scratch files, int months, string outages = "", string windStatus = "below_required_level")
    {
        var readings = new StringBuilder(TestLedger.Metering);
        for (var at = October.AddMonths(-1); at < October.AddMonths(months); at = at.AddMinutes(30))
        {
            readings.Append(
                CultureInfo.InvariantCulture,
                $"COAL,{at:yyyy-MM-dd HH:mm},40\nGAS,{at:yyyy-MM-dd HH:mm},20\nWIND,{at:yyyy-MM-dd HH:mm},5\n"
            );
        }

        files.Write("market/metering.csv", readings.ToString());
        files.Write(
            "market/participants.csv",
            "participant,name\nALPHA,Alpha Power\nBETA,Beta Generation\nGAMMA,Gamma Renewables\nRETAIL,Retail Energy\n"
        );
        files.Write(
            "market/facilities.csv",
            $"{Facilities}COAL,ALPHA,scheduled,2016-09-01,,,100,\nGAS,BETA,scheduled,2016-09-01,,,"
                + $"100,\nWIND,GAMMA,non_scheduled,2016-09-01,,{windStatus},50,30\n"
        );
        files.Write(
            "market/credits.csv",
            "facility,from,to,credits_mw\nCOAL,2016-09-01,,100\nGAS,2016-09-01,,100\nWIND,2016-09-01,,21\n"
        );
        files.Write(
            "market/cycles.csv",
            "capacity_year,brcp,requirement_mw,credits_assigned_mw\n2016/17,223200,200,214\n2017/18,223200,200,214\n"
        );
        files.Write(
            "market/ircr.csv",
            "month,participant,ircr_mw\n"
                + string.Concat(Enumerable.Range(0, months).Select(month => $"{Month(month)},RETAIL,200\n"))
        );
        files.Write("market/holidays.csv", "holiday,name\n2016-12-26,Boxing Day\n2017-01-26,Australia Day\n");
        files.Write("market/rates.csv", TestLedger.Rates + "2016-01-01,2\n");
        files.Write("market/outages.csv", TestLedger.Outages + outages + "\n");
        return files["market"];
    }

    /// <summary>A ledger with every month published.</summary>
    public static async Task<TestLedger> Published(
        Provider provider,
        int months,
        string outages = "",
        string windStatus = "below_required_level"
    )
    {
        var ledger = await TestLedger.Empty(provider);
        await ledger.Do("import", Write(ledger.Files, months, outages, windStatus));
        await ledger.Do("run", Month(0), "--to", Month(months - 1));
        await ledger.Do("publish", Month(0), "--to", Month(months - 1), "--date", "2018-01-08");
        return ledger;
    }

    private static string Month(int index) => October.AddMonths(index).ToString("yyyy-MM", CultureInfo.InvariantCulture);
}
