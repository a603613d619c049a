using System.Diagnostics;

namespace Promises.Combinators;

// Each family of Oath's members has a folder: its one implementation is there, and its overloads are in Overloads below it.
//
// An overload exists for each kind of thing that a callback may return, and they are ranked like this:
// - The one for promises wins and a void one loses, by OverloadResolutionPriority.
// - Compilers before C# 13 ignore that attribute, so the lesser overloads also take the callback as `in`, which loses a tie.
// - A call that names only the item's type, as Map<int> does, cannot reach the overloads with a result. The hidden ones for
//   IThenable, ValueType and object keep what the callback returns from being dropped by a conversion to Action then.
// - Those for object must lose to the overloads with a result. They do by a Lesser parameter and one more `in`; where params leave no
//   room for those, they give the same type instead.

/// <summary>Combines promises, ours or foreign, and runs work under limits of number, time and attempts.</summary>
/// <remarks>Results keep input order. A callback may return a value, a promise, a thenable or a task, and what it returns is waited for.</remarks>
[StackTraceHidden, DebuggerNonUserCode]
public static partial class Oath;
