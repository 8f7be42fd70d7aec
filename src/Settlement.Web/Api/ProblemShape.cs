using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal sealed record ProblemShape(
    string Severity,
    string? File,
    string? Sheet,
    int? Line,
    string? Column,
    string Cause,
    string Code,
    bool Serious,
    Money? AtStake
)
{
    public static List<ProblemShape> Of(Problems problems) =>
        [
            .. problems
                .Select(PortalAdvice.For)
                .Select(problem => new ProblemShape(
                    problem.IsError ? "error" : "warning",
                    problem.Origin?.Source.File,
                    problem.Origin?.Source.Sheet,
                    problem.Origin is { Line: > 0 } origin ? origin.Line : null,
                    problem.Column,
                    problem.Cause,
                    problem.Code,
                    problem.Severity != Core.Findings.Severity.Notice,
                    problem.AtStake
                )),
        ];
}
