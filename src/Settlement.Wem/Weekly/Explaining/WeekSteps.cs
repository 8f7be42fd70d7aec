namespace Settlement.Wem.Weekly.Explaining;

/// <summary>Clause 9.8: a week's statement, by line and by day.</summary>
internal sealed class WeekSteps(WeekWorkings workings)
{
    public Explanation At(Address typed)
    {
        var (result, week) = (workings.Result, workings.Result.Period);
        var at = typed with
        {
            Participant = Spelling.Find(
                typed.Participant,
                result.Statements.Select(row => row.Participant),
                $"There is no participant {typed.Participant}."
            ),
        };
        if (at.Day is { } day && !week.Days.Contains(day))
        {
            throw new RefusedException($"{day} is not in the week of {week}.");
        }

        if (at.Interval is not null || at.Outage is not null)
        {
            throw new RefusedException("A week is explained by line, by day and by facility.");
        }

        return at.Facility is null ? Lines(at) : OfFacility(at);
    }

    private Explanation Lines(Address at)
    {
        var statement = Statement.Of(
            at.Participant,
            at.Day is null ? workings.Result.Statements : workings.Days.Single(day => day.Day == at.Day).Statements
        );
        if (at.Line is not { } line)
        {
            return new Explanation(
                at,
                "Settlement amount",
                statement.SettlementAmount.Dollars,
                WeeklyWem.Form.Clause,
                "the sum of the eight lines, before GST; what the operator pays is positive"
            )
            {
                Divide = () => statement.Lines.Select(each => Lines(at with { Line = each })),
            };
        }

        var amount = new Explanation(
            at,
            Wording.Title(line),
            statement[line].Dollars,
            WeeklyWem.Form.Clause,
            "the day's line, rounded to the cent"
        );
        return at.Day is not null
            ? amount
            : amount with
            {
                Formula = "the sum of its days",
                Divide = () => workings.Days.Select(day => Lines(at with { Day = day.Day }) with { Title = $"{day.Day}" }),
            };
    }

    private Explanation OfFacility(Address at)
    {
        var owned = workings
            .Days.SelectMany(day => day.Facilities.Select(row => (day.Day, Row: row)))
            .Where(each => each.Row.Participant == at.Participant)
            .ToList();
        var code = Spelling.Find(
            at.Facility ?? "",
            owned.Select(each => each.Row.Facility),
            $"{at.Participant} has no facility {at.Facility} with credits in this week."
        );
        var rows = owned
            .Where(each => each.Row.Facility == code && each.Day == (at.Day ?? each.Day))
            .Select(each => each.Row)
            .ToList();
        var parts = WeeklyWem
            .Form.FacilityItems.Where(item => item.Line.Equals(at.Line ?? item.Line) && Equals(item.Part, at.Part ?? item.Part))
            .Select(item => new Explanation(
                null,
                Cell.Heading(item.Name),
                rows.Total(row => item.IsCharge ? -row[item] : row[item]).Dollars,
                "4.26",
                "the sum of its days"
            ))
            .ToList();
        return new Explanation(
            at with
            {
                Facility = code,
            },
            $"Refunds and rebates of {code}",
            parts.Sum(part => part.Unrounded),
            "4.26",
            Wording.Sum(parts, "nothing arose")
        )
        {
            Divide = () => parts,
        };
    }
}
