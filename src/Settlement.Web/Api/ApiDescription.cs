using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using NodaTime;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

/// <summary>
/// What the OpenAPI document needs beyond the routes' own types: the token, and the values that have converters.
/// </summary>
internal static class ApiDescription
{
    private const string Token = "token";

    private static readonly Dictionary<Type, (JsonSchemaType Type, string? Format, string Description)> Values = new()
    {
        [typeof(Money)] = (
            JsonSchemaType.Number,
            "decimal",
            "Dollars, to two places. On a statement or invoice, what the operator pays is positive."
        ),
        [typeof(Fixed)] = (JsonSchemaType.Number, "decimal", "Rounded as in the output files."),
        [typeof(TradingMonth)] = (JsonSchemaType.String, null, "A Trading Month, YYYY-MM."),
        [typeof(TradingPeriod)] = (JsonSchemaType.String, null, "A Trading Month, YYYY-MM, or the Sunday of a Trading Week."),
        [typeof(TradingDay)] = (JsonSchemaType.String, "date", "A date in market time."),
        [typeof(TradingInterval)] = (
            JsonSchemaType.String,
            null,
            "The start of a Trading Interval in market time, YYYY-MM-DD HH:MM."
        ),
        [typeof(Instant)] = (JsonSchemaType.String, "date-time", "In UTC."),
    };

    /// <summary>Given a lambda, the framework's generator would copy this code's comments into the document.</summary>
    public static Action<OpenApiOptions> Of(ILedger ledger) => options => Configure(options, ledger);

    private static void Configure(OpenApiOptions options, ILedger ledger)
    {
        options.ShouldInclude = route => OnlyInAttribute.Admits(route.ActionDescriptor.EndpointMetadata, () => ledger.Market);
        options.CreateSchemaReferenceId = type =>
            Values.ContainsKey(Nullable.GetUnderlyingType(type.Type) ?? type.Type)
                ? null
                : OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("Shape", "", StringComparison.Ordinal);
        options.AddSchemaTransformer(
            (schema, context, _) =>
            {
                var underlying = Nullable.GetUnderlyingType(context.JsonTypeInfo.Type);
                if (Values.TryGetValue(underlying ?? context.JsonTypeInfo.Type, out var value))
                {
                    var mayBeNull = underlying is not null || context.JsonPropertyInfo?.IsGetNullable == true;
                    (schema.Type, schema.Format, schema.Description) = (
                        mayBeNull ? value.Type | JsonSchemaType.Null : value.Type,
                        value.Format,
                        value.Description
                    );
                }

                KeepToMarket(schema, context.JsonTypeInfo, ledger.Market, ledger.Markets);

                return Task.CompletedTask;
            }
        );
        options.AddOperationTransformer(
            (operation, context, _) =>
            {
                operation.Summary = InWordsOf(ledger.Market, operation.Summary);
                if (!context.Description.ActionDescriptor.EndpointMetadata.OfType<IAllowAnonymous>().Any())
                {
                    operation.Security =
                    [
                        new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Token, context.Document)] = [] },
                    ];
                }

                return Task.CompletedTask;
            }
        );
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info = new OpenApiInfo
                {
                    Title = "Settlement",
                    Version = "1",
                    Description = "Statements, invoices and the ledger of a capacity market.",
                };
                ParameterMeanings.AddTo(document);
                (document.Components ??= new()).SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
                {
                    [Token] = new OpenApiSecurityScheme
                    {
                        Type = SecuritySchemeType.Http,
                        Scheme = "bearer",
                        Description = "From the portal's Account page, or from: settlement users token NAME",
                    },
                };
                return Task.CompletedTask;
            }
        );
    }

    /// <summary>The routes are described in the WEM's words.</summary>
    private static string? InWordsOf(IMarket market, string? summary) =>
        market.IsWem
            ? summary
            : summary
                ?.Replace("facility", market.Statements.FacilityColumn, StringComparison.Ordinal)
                .Replace("facilities", market.Statements.FacilityDataset, StringComparison.Ordinal)
                .Replace(", metering or outages", $" or {string.Join(" or ", market.OwnDatasets)}", StringComparison.Ordinal);

    /// <summary>Takes out the members that the ledger's market does not have, and lists its own choices.</summary>
    private static void KeepToMarket(OpenApiSchema schema, JsonTypeInfo type, IMarket market, KnownMarkets markets)
    {
        foreach (
            var member in type.Properties.Where(member =>
                (OnlyForAttribute.Of(member.AttributeProvider) ?? market.Periods) != market.Periods
            )
        )
        {
            schema.Properties?.Remove(member.Name);
            schema.Required?.Remove(member.Name);
        }

        foreach (var name in NamedAmounts.OfAll(type.Type, markets).Except(NamedAmounts.Of(type.Type, market)))
        {
            schema.Properties?.Remove(name);
        }

        // The rounding was added after the first release, which promised the other members.
        if (type.Type == typeof(MarketTotalsShape) || type.Type == typeof(FacilityAmountShape))
        {
            schema.Required = schema.Properties?.Keys.Where(name => name != "rounding").ToHashSet();
        }

        if (type.Type == typeof(StatementLineShape))
        {
            schema.Enum = Words(market.Statements.Lines);
        }

        if (type.Type == typeof(CapScopeShape))
        {
            schema.Enum = Words(Enum.GetValues(market.Caps.Scopes[0].GetType()).Cast<Enum>());
        }

        if (type.Type == typeof(TradingInterval) && market.Grid.FixedOffset is null)
        {
            schema.Description = $"The start of an interval in {market.Grid.ClockName}, with its offset: YYYY-MM-DD HH:MM-05:00.";
        }

        static List<JsonNode> Words(IEnumerable<Enum> choices) =>
            [.. choices.Select(choice => JsonValue.Create(Keyword.Of(choice)))];
    }
}
