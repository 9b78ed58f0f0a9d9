/** The options that the page has a field for. Those that are `remembered` go on to the next day. */
export const SETTINGS = {
  name: { label: 'Name of the day', remembered: false },
  date: { label: 'Date', remembered: false },
  timeZone: { label: 'Time zone', remembered: true },
  serviceTime: { label: 'Time at a stop', remembered: true },
  speed: { label: 'Average speed', remembered: true },
  objective: { label: 'Aim', remembered: true },
  dateOrder: { label: 'Order of day and month', remembered: true },
  decimalMark: { label: 'Decimal mark', remembered: true },
  timeNumbers: { label: 'Times without a colon', remembered: true },
  timeTolerance: { label: 'Play around a single time', remembered: true },
  encoding: { label: 'Code page', remembered: true },
  ordersSheet: { label: 'Sheet of orders', remembered: false },
  fleetSheet: { label: 'Sheet of vehicles', remembered: false },
} as const;

export type SettingName = keyof typeof SETTINGS;

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];
