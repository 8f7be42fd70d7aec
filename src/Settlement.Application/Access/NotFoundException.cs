namespace Settlement.Application.Access;

/// <summary>A refusal because there is no such thing, or none that the actor may know of.</summary>
internal sealed class NotFoundException(string cause) : RefusedException(cause);
