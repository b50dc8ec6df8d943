import { parseDateTime } from '../../dates.js';
import type { Model } from '../../model/model.js';
import { cancelReservation, reserve } from '../../model/reservations.js';
import { verdict, type Handlers } from './handlers.js';

export const reservation: Handlers<{ readonly model: Model }> = {
  CancelReservation({ model }, { reservationId }) {
    return verdict(cancelReservation(model, reservationId));
  },

  ReserveNow({ model }, { reservationId: id, connectorId, idTag, parentIdTag, expiryDate }) {
    const expiresAt = parseDateTime(expiryDate);
    return { status: reserve(model, { id, connectorId, idTag, parentIdTag, expiresAt }) };
  },
};
