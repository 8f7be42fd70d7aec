using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc;

namespace Settlement.Web.Api;

/// <param name="Next">The address of the next page, or null if this is the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, int Total, int Offset, int Limit, string? Next);

/// <summary>The part of a list that was asked for.</summary>
internal sealed record Paging(
    HttpRequest Request,
    [FromQuery(Name = "offset")] int? Offset,
    [FromQuery(Name = "limit")] int? Limit
)
{
    /// <summary>A month's intervals fit on one page.</summary>
    private const int Most = 2000;

    public Page<T> Of<T>(IEnumerable<T> items)
    {
        var (offset, limit) = (Offset ?? 0, Limit ?? Most);
        if (offset < 0 || limit is < 1 or > Most)
        {
            throw new RefusedException($"offset cannot be negative, and limit is from 1 to {Most}.");
        }

        var all = items.ToList();
        var next = new QueryBuilder(Request.Query.Where(pair => !pair.Key.Equals("offset", StringComparison.OrdinalIgnoreCase)))
        {
            { "offset", $"{(long)offset + limit}" },
        };
        return new Page<T>(
            [.. all.Skip(offset).Take(limit)],
            all.Count,
            offset,
            limit,
            all.Count - offset > limit ? $"{Request.Path}{next}" : null
        );
    }
}
