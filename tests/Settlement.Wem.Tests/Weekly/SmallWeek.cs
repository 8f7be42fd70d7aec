using System.Globalization;
using static Settlement.Wem.Tests.Weekly.Plain;

namespace Settlement.Wem.Tests.Weekly;

/// <summary>
/// The week of 1 October 2023 in round numbers. A MW is paid $178,560 a year, so $480 a day and Y = $10 an interval. Spare is far
/// below 750 MW, so the factor is 6 and a missing MW costs $60. GEN (of A) and OTHER (of B) each hold 100 MW, and R needs 200.
/// </summary>
internal static class SmallWeek
{
    public static WeekFiles Create(decimal output = 40)
    {
        var files = new WeekFiles()
            .Add("cycles", "2023/24,200000,200,200,178560")
            .Add("ircr", "2023-10,R,200")
            .Add("holidays", "2023-12-25,Christmas Day")
            .Add("storage-windows", "2023-10-01,16:30");
        files["participants"].AddRange(["A,A", "B,B", "R,R"]);
        return files
            .Plant("GEN,A,scheduled,2023-10-01", "non_intermittent,2023-10-01,,100,100", output)
            .Plant("OTHER,B,scheduled,2023-10-01", "non_intermittent,2023-10-01,,100,100", output);
    }

    /// <summary>Adds a facility with one component, which is named after it, and a steady meter.</summary>
    public static WeekFiles Plant(this WeekFiles files, string registration, string component, decimal mw)
    {
        var code = registration.Split(',')[0];
        foreach (var t in Days(MarketStart, MarketStart.AddDays(6)).SelectMany(HalfHours))
        {
            files.Add("metering", code, Minute(t), mw / 2);
        }

        return files.Add("registrations", registration).Add("components", $"{code}_1", code, component);
    }

    /// <summary>Replaces the one line that starts so.</summary>
    public static WeekFiles Replace(this WeekFiles files, string dataset, string start, params string[] lines)
    {
        Assert.Equal(1, files[dataset].RemoveAll(line => line.StartsWith(start, StringComparison.Ordinal)));
        files[dataset].AddRange(lines);
        return files;
    }

    /// <summary>A column of an output file, in the rows that have a cell equal to the key.</summary>
    public static decimal[] Column(this WeekFiles files, string file, string key, string column)
    {
        var rows = File.ReadAllLines(files.Scratch[$"out/2023-10-01/{file}.csv"]).Select(line => line.Split(',')).ToList();
        return
        [
            .. rows.Where(row => row.Contains(key))
                .Select(row => decimal.Parse(row[Array.IndexOf(rows[0], column)], CultureInfo.InvariantCulture)),
        ];
    }

    /// <summary>Settles, and gives a participant's refunds for the week as a positive amount.</summary>
    public static async Task<decimal> RefundOf(this WeekFiles files, string participant)
    {
        (await files.Run()).Succeeded();
        return -files.Column("statements", participant, "capacity_cost_refund").Single();
    }
}
