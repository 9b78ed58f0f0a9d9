import type * as L from 'leaflet';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Context } from '../../shared/report/browser/context.ts';
import { routeMap, type StartedMap } from '../../shared/report/browser/map/index.ts';
import { backdrop } from './state.ts';

interface Props {
  context: Context;
  /** Told of each new map, to draw more on it. */
  onMap?(map: L.Map | undefined): void;
}

/** The report's map. It keeps its view from plan to plan, and is made anew only for other streets. */
export function DayMap({ context, onMap }: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const shown = useRef<{ started?: StartedMap; context?: Context; view?: [L.LatLng, number] }>({});
  const streets = backdrop.value;
  const hasPoints = context.day.places.some(({ point }) => point);

  useEffect(() => {
    const { element, start } = routeMap({ ...context, day: { ...context.day, backdrop: streets } });
    host.current?.replaceChildren(element);
    const started = start?.();
    const { view } = shown.current;
    const isStillOfUse = view && started?.map.getBounds().pad(1).contains(view[0]);
    if (isStillOfUse) started?.map.setView(...view, { animate: false });
    shown.current = {
      started,
      context: (context.choice.current.route ?? context.choice.current.order) ? undefined : context,
    };
    const sizes = new ResizeObserver(() => started?.map.invalidateSize({ animate: false }));
    sizes.observe(element);
    onMap?.(started?.map);
    return () => {
      sizes.disconnect();
      shown.current = { view: started && [started.map.getCenter(), started.map.getZoom()] };
      started?.map.remove();
    };
  }, [streets, hasPoints]);

  useEffect(() => {
    if (shown.current.context !== context) shown.current.started?.show(context);
    shown.current.context = context;
  }, [context, streets]);

  return <div ref={host} class="day-map" />;
}
