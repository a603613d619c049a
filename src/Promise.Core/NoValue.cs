namespace Promises;

/// <summary>The value type of a promise with no value, so that one mechanism serves both kinds.</summary>
internal readonly struct NoValue;
