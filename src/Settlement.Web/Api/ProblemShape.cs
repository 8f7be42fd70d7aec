using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal sealed record ProblemShape(string Severity, string? File, string? Sheet, int? Line, string? Column, string Cause)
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
                    problem.Cause
                )),
        ];
}
