namespace Settlement.Cli;

/// <summary>
/// The list of commands, by who needs them, which is what <c>settlement --help</c> prints. It builds none of them.
/// </summary>
internal static class Overview
{
    // A line that starts with a space is a command: its name, then what it is for.
    private const string Text = """
        Settles a capacity market to the cent. New here? Try: settlement demo

        Each month:
          import       Add files to the ledger, all or nothing.
          run          Settle a month, from the ledger or straight from files.
          review       Show a draft's findings, its data and its largest movements.
          publish      Make the draft the month's next version, and issue its invoices.
          invoice      Write the invoices as PDF, each with a workbook.
          adjust       Settle a published month again, and say what changed.
          adjust-stale Adjust and publish every stale month, in order.
          status       List what needs doing, each with its next step.
          deadlines    List the deadlines, or write them for a calendar.
          check        Report what files hold, and every problem in them.
          runs         List the drafts and published versions.

        Money in and out:
          invoices    List the invoices, with what is paid, open and overdue.
          balances    Show what each participant owes or is owed, and its age.
          journal     Print double-entry lines for an accounting system.

        From meter data:
          ircr        Work out each retailer's share of the requirement, and adopt it.
          relevant-demand  Work out each DSP's Relevant Demand, and adopt it.
          peaks       Find the peak intervals of a Hot Season or a month.

        To question an amount:
          explain      Trace it down to the file and line.
          reconcile    Compare your own figures with the operator's.
          disputes    Read and answer participants' disputes.
          compare      Show who gains and who loses under other rules.
          exposure     Show what a forced outage would cost.
          forecast     See spare capacity and the refund factor coming.

        To audit:
          verify       Check the hash chain, and replay every version.
          replay       Recompute one published version.
          log          Show who did what, and when.
          data        Browse and search the data that the ledger holds.
          export       Write a version's results and inputs.

        Rules and prices:
          rules        List, read and compare rulebooks.
          price        Work out a year's Reserve Capacity Price.
          cycle        Run a Reserve Capacity Cycle, from benchmark price to auction.

        Other markets and studies:
          performance  Settle PJM's Capacity Performance.
          study        Simulate what a price curve does over a century.
          screen       Screen energy offers for market power.

        To set up:
          demo         Make up a market, and settle and publish a year of it.
          template     Write a workbook with a sheet for each dataset.
          serve        Start the portal and API.
          users        Manage the portal's accounts and API tokens.
          settings     Show or change what holds for the whole ledger.
          mail         Send the mail that is waiting.
          migrate      Bring a server's database to this release's schema.
          backup       Copy the ledger to a file, while it is in use.
          restore      Load a backup into an empty database.
          completion   Print the script that makes Tab complete commands in a shell.
        """;

    public static string[] Commands
    {
        get
        {
            var lines = Array.FindAll(Text.Split('\n'), line => line.StartsWith(' '));
            return Array.ConvertAll(lines, line => line.TrimStart().Split(' ')[0]);
        }
    }

    public static void Write(TextWriter output)
    {
        output.WriteLine(Text);
        output.WriteLine();
        output.WriteLine("For a command's flags and examples: settlement COMMAND --help");
        output.WriteLine("For the release: settlement --version");
    }
}
