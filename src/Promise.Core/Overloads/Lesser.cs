using System.ComponentModel;

namespace Promises;

/// <summary>
/// The type of an optional last parameter that you never pass. Compilers before C# 13, Unity's among them, ignore
/// overload priority; with this parameter an overload loses the ties that it would otherwise make ambiguous.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Lesser;
