using System.Reflection;
using Xunit.Sdk;

namespace Promises.Races;

/// <summary>Gives a theory every combination of its parameters, which are enums.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class EveryCaseAttribute : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => testMethod.GetParameters().Aggregate(
        (IEnumerable<object[]>)[[]],
        (rows, parameter) =>
            from row in rows
            from object value in Enum.GetValues(parameter.ParameterType)
            select row.Append(value).ToArray());
}
