// Names the places in the standards that the cases rest on.
import type { StationAction } from '../ocpp16/messages/types.js';

/** OCPP 1.6, edition 2. */
export const ocpp = (section: string): string => `OCPP 1.6 §${section}`;
/** OCPP-J 1.6, which puts OCPP on a WebSocket. */
export const ocppJ = (section: string): string => `OCPP-J 1.6 §${section}`;
/** The errata sheet of OCPP 1.6, numbered as in its version 4.0. */
export const errata = (section: string): string => `OCPP 1.6 errata §${section}`;
export const webSocket = (section: string): string => `RFC 6455 §${section}`;

/** Where a central system is told to answer each message. */
export const answerSections = {
  Authorize: ocpp('4.1'),
  BootNotification: ocpp('4.2'),
  DataTransfer: ocpp('4.3'),
  DiagnosticsStatusNotification: ocpp('4.4'),
  FirmwareStatusNotification: ocpp('4.5'),
  Heartbeat: ocpp('4.6'),
  MeterValues: ocpp('4.7'),
  StartTransaction: ocpp('4.8'),
  StatusNotification: ocpp('4.9'),
  StopTransaction: ocpp('4.10'),
} satisfies Partial<Record<StationAction, string>>;

/** A message that every central system knows of, unlike those of the security whitepaper. */
export type CoreAction = keyof typeof answerSections;
