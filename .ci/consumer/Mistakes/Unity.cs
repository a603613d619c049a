// The rule for coroutines speaks only in a project that has Unity's namespace.
namespace UnityEngine;

public class MonoBehaviour;
