using System.Globalization;

namespace Settlement.Core.Rules;

/// <summary>
/// Hands a method its parameters. A bad one is reported and a harmless value returned, so that one pass finds every fault.
/// </summary>
internal sealed class RuleReader(RuleEntry entry, string subject, Problems problems)
{
    private readonly List<string> keysRead = [];
    private bool failed;

    /// <param name="otherwise">The value when the key is absent. Without it, the key is required.</param>
    public decimal Number(string key, decimal lowest, decimal highest, decimal? otherwise = null) =>
        Scalar(key, required: otherwise is null) is { } text ? Parse(key, text, lowest, highest) : otherwise ?? lowest;

    public int WholeNumber(string key, int lowest, int highest)
    {
        var number = Number(key, lowest, highest);
        Require(number == Math.Floor(number), key, $"{key} must be a whole number.");
        return (int)number;
    }

    public Megawatts Power(string key) => Megawatts.Of(Number(key, 0, 999_999));

    /// <param name="count">How many there must be, if that is fixed.</param>
    public decimal[] Numbers(string key, decimal lowest, decimal highest, int? count = null)
    {
        if (Find(key, required: true) is not { } value)
        {
            return [];
        }

        Require(
            value.IsList && value.Items.Count > 0 && value.Items.Count == (count ?? value.Items.Count),
            key,
            $"{key} must be a list of {count}{(count is null ? "" : " ")}numbers in square brackets."
        );
        return [.. value.Items.Select(item => Parse(key, item, lowest, highest))];
    }

    public ClockTime Time(string key)
    {
        if (Scalar(key, required: true) is not { } text)
        {
            return default;
        }

        if (
            text.Split(':') is [var hours, var minutes and ("00" or "30")]
            && int.TryParse(hours, NumberStyles.None, CultureInfo.InvariantCulture, out var hour)
            && (hour < 24 || text == "24:00")
        )
        {
            return new ClockTime((hour * 60) + int.Parse(minutes, CultureInfo.InvariantCulture));
        }

        Fail(key, $"{key} is {text}, which is not a time on the half hour from 00:00 to 24:00.");
        return default;
    }

    public T Choice<T>(string key, T? otherwise = null)
        where T : struct, Enum
    {
        if (Scalar(key, required: otherwise is null) is not { } text)
        {
            return otherwise ?? default;
        }

        var choices = Enum.GetValues<T>();
        var index = Array.FindIndex(choices, choice => Keyword.Of(choice).Equals(text, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            Fail(key, $"{key} is {text}, which is none of: {string.Join(", ", choices.Select(choice => Keyword.Of(choice)))}.");
        }

        return choices[Math.Max(0, index)];
    }

    /// <summary>
    /// A condition between parameters. It is passed over once one of them has failed, as its stand-in would mislead.
    /// </summary>
    public void Require(bool holds, string key, string cause)
    {
        if (!holds && !failed)
        {
            // Where the key is inherited, it is the reform's entry that broke the condition.
            failed = true;
            problems.Error(
                cause,
                entry[key]?.Origin is { } written && written.Source == entry.Origin.Source ? written : entry.Origin
            );
        }
    }

    public bool HasRead(string key) => keysRead.Contains(key);

    /// <summary>Reports the keys that the method never asked for, and says whether the entry is sound.</summary>
    public bool Finish()
    {
        foreach (var value in entry.Parameters.Where(value => !keysRead.Contains(value.Key)))
        {
            Fail(value.Key, $"{subject} has no key {value.Key}.{Spelling.Suggest(value.Key, keysRead)}");
        }

        return !failed;
    }

    private decimal Parse(string key, string text, decimal lowest, decimal highest)
    {
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            Fail(key, $"{key} is \"{text}\", which is not a number. Write digits and a decimal point only.");
            return lowest;
        }

        if (number < lowest || number > highest)
        {
            Fail(
                key,
                string.Create(CultureInfo.InvariantCulture, $"{key} is {text}, outside its range of {lowest} to {highest}.")
            );
            return lowest;
        }

        return number;
    }

    private string? Scalar(string key, bool required)
    {
        var value = Find(key, required);
        if (value is { IsList: true })
        {
            Fail(key, $"{key} takes one value, not a list.");
            return null;
        }

        return value?.Items[0];
    }

    private RuleValue? Find(string key, bool required)
    {
        keysRead.Add(key);
        if (entry[key] is null && required)
        {
            Fail(key, $"{subject} needs {key}.");
        }

        return entry[key];
    }

    private void Fail(string key, string cause)
    {
        failed = true;
        problems.Error(cause, entry[key]?.Origin ?? entry.Origin);
    }
}
