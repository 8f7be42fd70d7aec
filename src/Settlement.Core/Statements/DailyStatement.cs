namespace Settlement.Core.Statements;

/// <summary>A participant's amounts for one day, in a market whose statement is the sum of its days.</summary>
internal sealed record DailyStatement(TradingDay Day, Statement Lines);
