namespace Settlement.Cli.Tests.OldLedgers;

/// <summary>
/// The worked example, with IRCRs adopted from NEM12 and again after a revision. Publishing is strict and needs two operators, a
/// finding is accepted, and the first invoices were mailed. It also has a payment, a dispute with attachments, a special price
/// and a reversed draw.
/// </summary>
public sealed class OldMetersLedgerTests : IDisposable
{
    private readonly OldLedger ledger = new("meters");

    [Fact]
    public async Task A_new_revision_is_laid_over_its_old_channels_and_adopted()
    {
        string[] days = ["2016-02-08", "2016-02-09", "2016-02-10", "2016-02-11"];
        await ledger.Import(SmallLoads.Nem12(days.Select(day => SmallLoads.Day("SHOP", day, "20161001060000", 500))));
        await ledger.Do("ircr", "2016-10");
        await ledger.Do("ircr", "2016-10", "--adopt");
        var differences = (await ledger.Do("adjust", "2016-10")).GetProperty("differences").EnumerateArray();

        // ALPHA's MILL takes 750 MWh at the peaks, against the notional meter's 250 and SHOP's 250, which is now 500.
        var share = differences.Single(row =>
            $"{row.GetProperty("participant")} {row.GetProperty("line")}" == "ALPHA load_following"
        );
        Assert.Equal((300_000m * 750 / 1500) - (300_000m * 750 / 1250), share.GetProperty("difference").GetDecimal());
        (await Tool.Run("publish", "2016-10", "--ledger", ledger.Database)).Refused("needs two operators");
        await ledger.AssertVerifies(publishedVersions: 2);
        Assert.Equal(3, (await ledger.Do("verify")).GetProperty("adoptions").GetInt32());
    }

    [Fact]
    public async Task A_new_payment_is_added_to_its_old_one()
    {
        await ledger.Import("payment,participant,date,amount,invoice", "BANK-2,RETAIL,2016-12-13,500,INV-000004");

        var invoice = (await ledger.Do("invoices", "--at", "2016-12-31"))
            .GetProperty("invoices")
            .EnumerateArray()
            .Single(row => row.GetProperty("invoice").GetString() == "INV-000004");
        Assert.Equal(1_000_000 + 500, invoice.GetProperty("paid").GetDecimal());
    }

    [Fact]
    public async Task Its_dispute_gives_back_its_attachments_and_can_be_reopened()
    {
        var id = $"{(await ledger.Do("disputes", "list")).GetProperty("disputes")[0].GetProperty("dispute")}";

        var shown = await ledger.Do("disputes", "show", id, "--out", ledger.Files["attached"]);
        var reopened = await ledger.Do("disputes", "reply", id, "--text", "Looking again.", "--outcome", "open");

        Assert.Equal(
            ("upheld", 2, 45_000m),
            (
                shown.GetProperty("state").GetString(),
                shown.GetProperty("resolved_in").GetInt32(),
                shown.GetProperty("claimed").GetDecimal()
            )
        );
        Assert.Equal(
            ["A made-up answer.\n", "A made-up letter.\n"],
            Directory.GetFiles(ledger.Files["attached"], "*", SearchOption.AllDirectories).Select(File.ReadAllText).Order()
        );
        Assert.Equal("open", reopened.GetProperty("state").GetString());
        await ledger.AssertVerifies(publishedVersions: 2);
    }

    [Fact]
    public async Task Its_settings_and_its_security_hold_and_what_it_mailed_is_not_owed_again()
    {
        var (settings, mail) = (await ledger.Do("settings"), await ledger.Do("mail", "--dry-run"));
        var security = (await ledger.Do("cycle", "security", "list")).GetProperty("accounts")[0];

        Assert.Equal(
            ("strict", true),
            (settings.GetProperty("publishing").GetString(), settings.GetProperty("second_approval").GetBoolean())
        );
        Assert.Equal(0.25m * 176_800 * 100, security.GetProperty("held").GetDecimal());
        Assert.Contains("INV-000005", $"{mail.GetProperty("waiting")}", StringComparison.Ordinal);
        Assert.DoesNotContain("INV-000001", $"{mail.GetProperty("waiting")}", StringComparison.Ordinal);
    }

    public void Dispose() => ledger.Dispose();
}
