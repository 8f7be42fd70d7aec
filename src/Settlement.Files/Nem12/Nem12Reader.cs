using System.Text;
using Settlement.Application.Importing.Channels;
using Settlement.Files.Cells;
using Settlement.Files.Rows;

namespace Settlement.Files.Nem12;

/// <summary>Reads the records of a NEM12 file into a spool. Each day of a channel counts as one row of the table.</summary>
/// <param name="rows">It stands at the first record.</param>
internal sealed class Nem12Reader(RowReader rows, InputTable table, InputChannels into, CellParser parser, Problems problems)
{
    public const string NoChannel = "this 300 record has no 200 record before it to say whose it is.";

    private const int MostFaults = 1000;

    /// <summary>A NEM12 file has no <c>900</c> record at its end.</summary>
    private static readonly FindingKind NoEnd = new(
        "meter-file-cut-off",
        Severity.Serious,
        "Check that it was downloaded whole."
    );

    /// <summary>A record's time of update is not 12 or 14 digits, so it counts as having none.</summary>
    private static readonly FindingKind LostTime = new(
        "update-time-unreadable",
        Severity.Notice,
        "Give the file as the network sent it, since a spreadsheet rounds such times."
    );

    /// <summary>A channel has a negative value.</summary>
    private static readonly FindingKind Negative = new(
        "channel-value-negative",
        Severity.Serious,
        "Ask the network. Energy that is sent out belongs in a B channel."
    );

    private readonly Nem12Day day = new(table.Dataset.Grid);
    private readonly HashSet<FindingKind> said = [];
    private State state;
    private Nem12Channel? channel;
    private bool isEnded = true;

    private enum State
    {
        BeforeAnyChannel,

        /// <summary>The 200 record was malformed, so the records under it cannot be judged.</summary>
        InBadChannel,
        InChannel,

        /// <summary>A day has been read, and 400 records may follow.</summary>
        InDay,

        /// <summary>The day was passed over or malformed, and so are its 400 records.</summary>
        InUnreadDay,
    }

    public void Read()
    {
        try
        {
            do
            {
                Attempt(Take, rows.Line);
            } while (table.Rejected < MostFaults && rows.Next());
        }
        catch (UnreadableException fault)
        {
            // The faults found before this line are reported with it.
            Reject(fault.Message, fault.Line);
            return;
        }

        EndDay();
        if (table.Rejected >= MostFaults)
        {
            Reject($"the rest was not read, after {Cell.Count(MostFaults, "fault")}.", rows.Line);
        }
        else if (!isEnded)
        {
            Say(NoEnd, 0, "it does not end with a 900 record, so it may be cut off.");
        }
    }

    private void Take()
    {
        var kind = Nem12Fields.Whole(rows[0]) ?? Nem12Fields.Whole(Encoding.UTF8.GetBytes(rows.Text(0)));
        if (kind != 400)
        {
            EndDay();
        }

        switch (kind)
        {
            case 100:
                TakeHeader();
                break;
            case 200:
                (state, isEnded) = (State.InBadChannel, false);
                (channel, state) = (Nem12Channel.Read(rows, table, parser), State.InChannel);
                break;
            case 300:
                TakeDay();
                break;
            case 400:
                TakeRange();
                break;
            case 500:
                table.Ignored.CountLines("it is a 500 record, which has no energy");
                break;
            case 900:
                isEnded = true;
                break;

            // Ctrl-Z ends a file that DOS joined.
            case null when Array.TrueForAll(rows.Texts(), text => text is "" or "\u001A"):
                break;
            default:
                throw new Nem12Exception(
                    $"a record of NEM12 begins with 100, 200, 300, 400, 500 or 900, and this with \"{rows.Text(0)}\". "
                        + "Has a line been broken in two?"
                );
        }
    }

    private void TakeHeader()
    {
        if (!rows.Text(1).Equals(Nem12Content.Name, StringComparison.OrdinalIgnoreCase))
        {
            throw new UnreadableException($"it is {rows.Text(1)}, and only NEM12 has the energy of each interval.", rows.Line);
        }

        if (!isEnded)
        {
            Say(NoEnd, rows.Line, "another file begins here, and the one before it has no 900 record, so it may be cut off.");
        }

        (state, isEnded) = (State.BeforeAnyChannel, false);
    }

    private void TakeDay()
    {
        if (state == State.BeforeAnyChannel)
        {
            state = State.InBadChannel;
            throw new Nem12Exception(NoChannel);
        }

        if (state == State.InBadChannel || channel is null)
        {
            return;
        }

        (state, isEnded) = (State.InUnreadDay, false);
        if (channel.Channel is not null)
        {
            day.Read(rows, channel);
            state = State.InDay;
            return;
        }

        if (channel.Minutes > 0)
        {
            Nem12Day.CheckCount(rows, channel);
        }

        table.Skip("its channel is not of energy taken (E) or sent out (B)");
    }

    private void TakeRange()
    {
        if (state is State.BeforeAnyChannel or State.InChannel)
        {
            throw new Nem12Exception("this 400 record does not follow a 300 record.");
        }

        if (state == State.InDay)
        {
            state = State.InUnreadDay;
            day.Rate(rows);
            state = State.InDay;
        }
    }

    private void EndDay()
    {
        if (state == State.InDay)
        {
            Attempt(Keep, day.Line);
        }

        state = state is State.InDay or State.InUnreadDay ? State.InChannel : state;
    }

    private void Keep()
    {
        into.Spool.Add(channel!.Group, day.Finish(into.Values));
        into.Dates = into.Dates.Span(DayRange.Of(day.Date));
        table.Taken++;
        if (day.HasLostTime)
        {
            Say(
                LostTime,
                day.Line,
                "its time of update is not 12 or 14 digits, so it counts as having none. Later lines may be the same."
            );
        }

        if (day.HasNegativeValue)
        {
            Say(
                Negative,
                day.Line,
                "it has a negative value, which NEM12 does not allow. It counts as written, as do any on later lines."
            );
        }
    }

    private void Attempt(Action take, int line)
    {
        try
        {
            take();
        }
        catch (Nem12Exception fault)
        {
            Reject(fault.Message, line);
        }
    }

    private void Reject(string cause, int line)
    {
        table.Rejected++;
        problems.Error(cause, new Origin(table.Source, line));
    }

    /// <summary>Each kind is said once for a file.</summary>
    private void Say(FindingKind kind, int line, string cause)
    {
        if (said.Add(kind))
        {
            problems.Add(kind.At(new Origin(table.Source, line), cause));
        }
    }
}
