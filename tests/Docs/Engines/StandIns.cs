// What the examples use of each engine. The tests make the calls that the engine would.
namespace UnityEngine
{
    public class MonoBehaviour
    {
    }
}

namespace Godot
{
    public class Node
    {
        public virtual void _Ready()
        {
        }

        public virtual void _Process(double delta)
        {
        }
    }
}
