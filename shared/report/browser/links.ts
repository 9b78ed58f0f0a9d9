import type { Order, Route } from '../day/index.ts';
import type { Context } from './context.ts';
import { button, html } from './dom.ts';

/** Gives an element its route's colour, which the style sheets use as `--route`. */
export function tinted<E extends HTMLElement>(element: E, route: Route | undefined): E {
  if (route) element.style.setProperty('--route', route.colour);
  return element;
}

export const routeName = (route: Route): HTMLElement =>
  tinted(html('span', { class: 'vehicle' }, route.vehicle), route);

export function routeLink({ choice }: Context, route: Route): HTMLElement {
  return button({ class: 'link' }, () => choice.set({ route }, 'link'), routeName(route));
}

/** A vehicle that a re-plan has left without work has no route to show. */
export function vehicleLink(context: Context, vehicle: string): HTMLElement | string {
  const route = context.day.routes.find((candidate) => candidate.vehicle === vehicle);
  return route ? routeLink(context, route) : vehicle;
}

const orderOfLink = new WeakMap<Element, Order>();

export function orderLink({ choice }: Context, order: Order): HTMLElement {
  const current = choice.current.order === order && 'true';
  const link = button({ class: 'link order', 'aria-current': current }, () => choice.set({ order }, 'link'), order.id);
  orderOfLink.set(link, order);
  return link;
}

/** Marks the chosen order wherever a list names it. */
export function markOrderLinks(order: Order | undefined): void {
  for (const link of document.querySelectorAll('.link.order')) setCurrent(link, orderOfLink.get(link) === order);
}

export function setCurrent(element: Element, isCurrent: boolean): void {
  if (isCurrent) element.setAttribute('aria-current', 'true');
  else element.removeAttribute('aria-current');
}
