// Stand-ins for Unity's objects, after Unity-Technologies/UnityCsReference. A member that came after 2021.2 has its version's symbol.
#nullable disable
using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using Promises.EngineTests;

namespace UnityEngine
{
    [Flags]
    public enum HideFlags
    {
        None = 0,
        HideInHierarchy = 1,
    }

    public class Object
    {
        public HideFlags hideFlags { get; set; }

        internal bool IsDestroyed { get; private set; }

        public static bool operator ==(Object x, Object y) => (x, y) switch
        {
            (null, null) => true,
            (null, _) => y.IsDestroyed,
            (_, null) => x.IsDestroyed,
            _ => ReferenceEquals(x, y),
        };

        public static bool operator !=(Object x, Object y) => !(x == y);

        /// <summary>Takes effect after the frame's scripts have run.</summary>
        public static void Destroy(Object obj) => FakeUnity.Current.DestroyLater(obj);

        public static void DestroyImmediate(Object obj)
        {
            if (!obj.IsDestroyed)
            {
                obj.TearDown();
                obj.IsDestroyed = true;
            }
        }

        public static void DontDestroyOnLoad(Object target) => ((GameObject)target).OutlivesScene = true;

        public override bool Equals(object obj) => obj is null or Object && this == (Object)obj;

        public override int GetHashCode() => base.GetHashCode();

        internal virtual void TearDown()
        {
        }

        private protected T IfAlive<T>(T value) => IsDestroyed ? throw new InvalidOperationException($"The {GetType().Name} has been destroyed.") : value;
    }

    public sealed class GameObject : Object
    {
        private readonly List<Component> _components = new();

        public GameObject(string name) => FakeUnity.Current.Objects.Add(this);

        public bool activeInHierarchy { get; private set; } = true;

        internal bool OutlivesScene { get; set; }

        public void SetActive(bool value) => activeInHierarchy = value;

        public T AddComponent<T>()
            where T : Component
        {
            var component = (T)Activator.CreateInstance(typeof(T), nonPublic: true);
            component.Owner = this;
            _components.Add(component);
            if (activeInHierarchy && component is MonoBehaviour script)
            {
                script.HasBeenActive = true;
                FakeUnity.Current.StartLater(script);
            }

            return component;
        }

        public T GetComponent<T>() => _components.OfType<T>().FirstOrDefault();

        internal override void TearDown() => _components.ForEach(DestroyImmediate);
    }

    public class Component : Object
    {
        public GameObject gameObject => IfAlive(Owner);

        internal GameObject Owner { get; set; }

        public T GetComponent<T>() => gameObject.GetComponent<T>();
    }

    public class Behaviour : Component
    {
        public bool isActiveAndEnabled => gameObject.activeInHierarchy;
    }

    public sealed class CanvasGroup : Behaviour
    {
        private float _alpha = 1;

        public float alpha
        {
            get => IfAlive(_alpha);
            set => _alpha = IfAlive(Math.Clamp(value, 0, 1));
        }
    }

    public class MonoBehaviour : Behaviour
    {
        private readonly CancellationTokenSource _destroyed = new();

#if UNITY_2022_2_OR_NEWER
        public CancellationToken destroyCancellationToken => IfAlive(_destroyed.Token);
#endif

        internal bool HasBeenActive { get; set; }

        public Coroutine StartCoroutine(IEnumerator routine) => FakeUnity.Current.StartCoroutine(IfAlive(this), routine);

        // A script that was never active hears nothing of its end.
        internal override void TearDown()
        {
            if (HasBeenActive)
            {
                _destroyed.Cancel();
                FakeUnity.Current.Send(this, "OnDestroy");
            }
        }
    }

    [AttributeUsage(AttributeTargets.Class)]
    public sealed class AddComponentMenu : Attribute
    {
        public AddComponentMenu(string menuName)
        {
        }
    }

    [AttributeUsage(AttributeTargets.Class)]
    public sealed class RequireComponent : Attribute
    {
        public RequireComponent(Type requiredComponent)
        {
        }
    }
}
