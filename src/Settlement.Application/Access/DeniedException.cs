namespace Settlement.Application.Access;

/// <summary>
/// The actor may not do this. It is decided before anything is looked up, so it says nothing about what exists.
/// </summary>
internal sealed class DeniedException() : Exception("Your account is not allowed to do that.");
