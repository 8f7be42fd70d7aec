using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using NodaTime;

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

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type =>
            Values.ContainsKey(Nullable.GetUnderlyingType(type.Type) ?? type.Type)
                ? null
                : OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("Shape", "", StringComparison.Ordinal);
        options.AddSchemaTransformer(
            (schema, context, _) =>
            {
                KeepToMarket(schema, context.JsonTypeInfo, context.ApplicationServices.GetRequiredService<IMarket>());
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

                return Task.CompletedTask;
            }
        );
        options.AddOperationTransformer(
            (operation, context, _) =>
            {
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

    /// <summary>Takes out the members and lines that the ledger's version of the market does not have.</summary>
    private static void KeepToMarket(OpenApiSchema schema, JsonTypeInfo type, IMarket market)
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

        if (type.Type == typeof(StatementLineShape))
        {
            schema.Enum = [.. market.RequireStatements().Lines.Select(line => JsonValue.Create(Keyword.Of(line)))];
        }
    }
}
