import type { Fleet } from '../../fleet/fleet.js';
import type { Vehicle } from '../../model/vehicle.js';
import type { Route } from '../http/route.js';
import { CONNECTOR_ID, ID_TAG, stationAction, VEHICLE } from './station-route.js';

export function driverRoutes(fleet: Fleet): Route[] {
  return [
    stationAction<{ connectorId: number; vehicle?: Vehicle }>(fleet, {
      path: '/driver/plug-in',
      summary: 'Plug a vehicle in',
      fields: { connectorId: CONNECTOR_ID, vehicle: VEHICLE },
      act: (charger, { connectorId, vehicle }) => charger.plugIn(connectorId, vehicle),
    }),
    stationAction<{ connectorId: number }>(fleet, {
      path: '/driver/unplug',
      summary: 'Pull the cable',
      fields: { connectorId: CONNECTOR_ID },
      act: (charger, { connectorId }) => charger.unplug(connectorId),
    }),
    stationAction<{ connectorId: number; idTag: string }>(fleet, {
      path: '/driver/present-tag',
      summary: 'Hold a tag to the reader, to start or to stop',
      fields: { connectorId: CONNECTOR_ID, idTag: ID_TAG },
      required: ['idTag'],
      act: async (charger, { connectorId, idTag }) => ({
        outcome: await charger.presentTag(idTag, connectorId),
      }),
    }),
  ];
}
