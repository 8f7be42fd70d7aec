namespace Settlement.Files.Tests.Layouts;

public sealed class CaptionTests
{
    [Theory]
    [InlineData("facility,interval (NEM time),mwh", "07:00")]
    [InlineData("facility,interval (GMT+10),mwh", "07:00")]
    [InlineData("facility,interval [UTC+09:30],mwh", "07:30")]
    [InlineData("facility,interval (UTC-0500),mwh", "22:00")]
    [InlineData("facility,interval (UTC+8),mwh", "09:00")]
    [InlineData("facility,interval (local time UTC+8),mwh", "09:00")]
    [InlineData("facility,interval (AEST UTC+10),mwh", "07:00")]
    [InlineData("facility,interval (Perth time),mwh", "09:00")]
    [InlineData("facility,interval (date and time),mwh", "09:00")]
    [InlineData("All times are in UTC\nfacility,interval,mwh", "17:00")]
    [InlineData("Time zone:,UTC+10\nfacility,interval,mwh", "07:00")]
    [InlineData("Extracted at 2016-11-01 10:15 UTC\nfacility,interval,mwh", "09:00")]
    public void A_zone_with_one_offset_is_obeyed(string header, string marketTime) =>
        Read.Text($"{header}\nA,2016-10-04 09:00,5\n").Gives($"A,2016-10-04 {marketTime},5");

    [Theory]
    [InlineData("facility,interval (local time),mwh", "local time")]
    [InlineData("facility,interval (Australia/Sydney),mwh", "Australia/Sydney")]
    [InlineData("Times in AEDT\nfacility,interval,mwh", "AEDT")]
    [InlineData("Converted from UTC\nfacility,interval,mwh", "UTC")]
    [InlineData("Times in UTC\nfacility,interval (AWST),mwh", "UTC")]
    [InlineData("Times in UTC\nfacility,interval,mwh\nA,2016-10-04 09:00,5\nfacility,interval,mwh", "time zone")]
    [InlineData("Half-hour ending\nfacility,interval,mwh", "ends of intervals")]
    [InlineData("facility,interval_utc,mwh", "interval_utc")]
    [InlineData("All values in kWh\nfacility,interval,mwh", "kWh")]
    [InlineData("Average MW\nfacility,interval,mwh", "MW where MWh")]
    [InlineData(",,kW\nfacility,from,credits_mw", "kW")]
    [InlineData("facility,from,Credits (in kilowatts)", "kilowatts")]
    [InlineData("Market Participant,Facility,2016-17 (kW)", "kW")]
    [InlineData("facility,from,to (exclusive),credits_mw", "exclusive")]
    [InlineData("facility,start,End (inclusive),rcoq_mw", "inclusive")]
    [InlineData("month,item,Amount (incl GST)", "incl GST")]
    [InlineData("month,item,Amount ($ GST-inclusive)", "GST-inclusive")]
    [InlineData("month,item,amount_inc_gst", "amount_inc_gst")]
    [InlineData("Costs including 10% GST\nmonth,item,amount", "including 10% GST")]
    [InlineData("Costs in $'000\nmonth,item,amount", "$'000")]
    [InlineData("month,item,Amount (A$m)", "A$m")]
    [InlineData("month,item,Amount (cents)", "cents")]
    [InlineData("month,item,Amount (US$)", "US$")]
    [InlineData("month,item,Amount ($ per year)", "annual")]
    [InlineData("capacity_year,BRCP ($/MW-day),requirement_mw,credits_assigned_mw", "daily")]
    [InlineData("from,Annual rate (fraction)", "fraction")]
    public void What_cannot_be_obeyed_is_refused_by_name(string header, string words) =>
        Assert.Contains(words, Assert.Single(Read.Text(header + "\n").Errors), StringComparison.Ordinal);

    [Theory]
    [InlineData("month,item,Amount (AUD ex GST)")]
    [InlineData("Monthly costs in dollars and cents; not including GST\nmonth,item,Amount ($/month)")]
    [InlineData("Monthly report\ncapacity_year,BRCP (A$/MW/year),requirement_mw,credits_assigned_mw")]
    [InlineData("from,Annual rate (% p.a.)")]
    [InlineData("Energy (MWh) and power (MW)\nfacility,interval,mwh")]
    public void What_agrees_with_the_columns_draws_no_finding_of_its_own(string header) =>
        Read.Text(header + "\n").Warns("a.csv: it has a header and no rows.");
}
