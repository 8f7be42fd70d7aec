using System.Reflection;

namespace Settlement.Web.Api;

/// <summary>
/// Marks a member that only one version of the market has. For a ledger of the other, it is in neither the answers nor the
/// OpenAPI document.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OnlyForAttribute(PeriodKind periods) : Attribute
{
    public PeriodKind Periods { get; } = periods;

    /// <summary>Null for a member that every version has.</summary>
    public static PeriodKind? Of(ICustomAttributeProvider? member) =>
        member?.GetCustomAttributes(typeof(OnlyForAttribute), inherit: true) is [OnlyForAttribute only] ? only.Periods : null;
}
