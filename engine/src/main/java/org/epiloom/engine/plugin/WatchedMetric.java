package org.epiloom.engine.plugin;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.epiloom.api.score.Metric;
import org.jspecify.annotations.Nullable;

/**
 * A user's metric behind a {@link Watchdog}. Its properties are asked for once, at the start. Whatever it throws comes
 * out as a {@link RuntimeException}. Once it has passed the limit or run out of memory, it is not called again.
 */
public final class WatchedMetric implements InvocationHandler {
    private final Metric metric;
    private final Watchdog watchdog;
    private final Map<String, Object> properties = new HashMap<>();
    private final Set<String> inherited = new HashSet<>();
    private volatile @Nullable RuntimeException end;

    private WatchedMetric(Metric metric, Watchdog watchdog) {
        this.metric = metric;
        this.watchdog = watchdog;
        for (Method method : Metric.class.getMethods()) {
            if (method.getParameterCount() == 0) {
                properties.put(method.getName(), watched(method, null));
            } else if (isInherited(method)) {
                inherited.add(method.getName());
            }
        }
    }

    /** Returns the metric as a proxy, so that a method which the interface gains is watched too. */
    public static Metric of(Metric metric, Watchdog watchdog) {
        return (Metric) Proxy.newProxyInstance(
                Metric.class.getClassLoader(), new Class<?>[] {Metric.class}, new WatchedMetric(metric, watchdog));
    }

    /**
     * Does work that calls any metric many times. For a watched one, that takes one change of thread and not one for each
     * call. If the work is cut short it is done again, with a metric that then only throws.
     */
    public static <T> T inOneGo(Metric metric, Supplier<T> work) {
        if (Proxy.isProxyClass(metric.getClass())
                && Proxy.getInvocationHandler(metric) instanceof WatchedMetric watched
                && watched.end == null) {
            try {
                return watched.watchdog.call("it", work);
            } catch (PluginTimeoutException stuck) {
                watched.end = stuck;
            }
        }
        return work.get();
    }

    /** The interface's own code needs no watching. */
    private boolean isInherited(Method method) {
        try {
            return metric.getClass()
                    .getMethod(method.getName(), method.getParameterTypes())
                    .equals(method);
        } catch (NoSuchMethodException | LinkageError unknown) {
            return false;
        }
    }

    @Override
    public Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
        Object property = properties.get(method.getName());
        return property != null ? property : watched(method, arguments);
    }

    private Object watched(Method method, Object @Nullable [] arguments) {
        RuntimeException ended = end;
        if (ended != null) {
            throw ended;
        }
        if (inherited.contains(method.getName())) {
            return direct(method, arguments);
        }
        try {
            return watchdog.call("it", () -> direct(method, arguments));
        } catch (PluginTimeoutException stuck) {
            end = stuck;
            throw stuck;
        }
    }

    private Object direct(Method method, Object @Nullable [] arguments) {
        try {
            return Objects.requireNonNull(method.invoke(metric, arguments), "it returned null");
        } catch (InvocationTargetException thrown) {
            PluginFaults.Explained fault = new PluginFaults.Explained(Objects.requireNonNull(thrown.getCause()));
            if (thrown.getCause() instanceof OutOfMemoryError) {
                end = fault;
            }
            throw fault;
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
