namespace Settlement.Cli.Output;

internal static class ReviewReport
{
    private const int MostAlike = 5;

    /// <param name="ledgerHint">What a suggested command needs in order to use the same ledger.</param>
    public static Report Of(RunReview review, string ledgerHint)
    {
        var (run, version) = (review.Chosen.Run, review.Chosen.Publication);
        var report = new Report()
            .Field(run.Period.Noun, run.Period)
            .Field("run", run.Id)
            .Field("version", version?.Version)
            .Field("state", review.Chosen.State)
            .Field("rulebook", run.RulebookName)
            .Field("open_findings", review.Findings is null ? null : review.OpenCount)
            .Data(ReviewTables.Findings(review))
            .Line(
                $"{run.Period}, {(version is null ? "draft" : $"version {version.Version}")} (run {run.Id}), "
                    + $"under {run.RulebookName}, with {review.Stored.Result.Headline}"
            );
        AddFindings(report, review);
        report
            .Heading($"What each dataset holds for the {run.Period.Noun}")
            .Table(ReviewTables.Datasets(review), ifEmpty: "This was not kept.");
        report
            .Heading(
                ReviewTables.Baseline(review) is var (name, _)
                    ? $"Largest movements from {name}, in dollars"
                    : "Largest movements"
            )
            .Table(
                ReviewTables.Movements(review),
                ifEmpty: ReviewTables.Baseline(review) is null
                    ? $"The {run.Period.Noun} before has not been run."
                    : "No line differs."
            );
        report.Data(ReviewTables.Causes(review));
        if (review.Notes is { Causes.Count: > 0 } notes)
        {
            CauseReport.AddTo(report.Heading("What changed, and what each change did"), notes.Causes);
        }

        if (review.Chosen.State != RunState.Draft)
        {
            return report;
        }

        return review.Findings?.FirstOrDefault(finding => finding.IsOpen) is { } open
            ? report
                .Heading("Mend the input and make a new draft, or accept a finding:")
                .Next($"review {run.Period} --accept {open.Group.Code} --note 'Why it stands'{ledgerHint}")
            : report.Heading("To publish it:").Next($"publish {run.Period} --strict{ledgerHint}");
    }

    private static void AddFindings(Report report, RunReview review)
    {
        report.Heading(review.OpenCount > 0 ? $"Findings: {Cell.Display(review.OpenCount)} serious and open" : "Findings");
        if (review.Findings is not { Count: > 0 } findings)
        {
            report.Line(review.Findings is null ? "The release that made this run kept none." : "There are none.");
            return;
        }

        foreach (var reviewed in findings)
        {
            var (group, acceptance) = reviewed;
            var state = ReviewTables.StateOf(reviewed) is { } word ? $"serious, {word}" : "notice";
            report.Line($"- {group.Code} ({state}){(group.Dollars is { } stake ? $", with about {stake} at stake" : "")}");
            foreach (var finding in group.Listed.Take(MostAlike))
            {
                report.Wrapped("    ", group.ToProblem(finding).ToString());
            }

            if (group.Count > MostAlike)
            {
                report.Line($"    ... and {Cell.Display(group.Count - MostAlike)} more.");
            }

            if (acceptance is not null)
            {
                report.Wrapped("    ", $"Accepted by {acceptance.By} in entry {acceptance.Entry}: {acceptance.Note}");
            }
            else if (group.WhatToDo.Length > 0)
            {
                report.Wrapped("    ", group.WhatToDo);
            }
        }
    }
}
