import { parseDateTime } from '../../dates.js';
import { cancelReservation, reserve } from '../../model/reservations.js';
import { verdict, type Handlers } from './handlers.js';

export const reservation: Handlers = {
  CancelReservation({ station }, { reservationId }) {
    return verdict(cancelReservation(station, reservationId));
  },

  ReserveNow({ station }, { reservationId: id, connectorId, idTag, parentIdTag, expiryDate }) {
    const expiresAt = parseDateTime(expiryDate);
    return { status: reserve(station, { id, connectorId, idTag, parentIdTag, expiresAt }) };
  },
};
