import type { Charger } from '../../charger/charger.js';
import { callErrorCodes, type CallErrorCode } from '../../errors.js';
import type { Fleet } from '../../fleet/fleet.js';
import type { FaultScope } from '../../ocpp16/link/faults.js';
import { commands, stationActions } from '../../ocpp16/messages/schemas.js';
import type { Action } from '../../ocpp16/messages/types.js';
import { chargePointErrorCodes, type ChargePointErrorCode } from '../../terms.js';
import type { Fields, Route } from '../http/route.js';
import { CONNECTOR_ID, CONNECTOR_ID_OR_STATION, stationAction } from './station-route.js';

function scopeFields(actions: readonly Action[]): Fields {
  return {
    action: { title: 'Message', enum: actions },
    times: { title: 'How many times', type: 'integer', minimum: 1, default: 1 },
  };
}

export function faultRoutes(fleet: Fleet): Route[] {
  const plain = (name: string, summary: string, act: (charger: Charger) => void): Route =>
    stationAction(fleet, { path: `/faults/${name}`, summary, act });

  return [
    stationAction<{ connectorId: number; errorCode: ChargePointErrorCode; info?: string }>(fleet, {
      path: '/faults/fault',
      summary: 'Fault a connector, or with 0 the station',
      fields: {
        connectorId: CONNECTOR_ID_OR_STATION,
        errorCode: { title: 'Error code', enum: chargePointErrorCodes, default: 'OtherError' },
        info: { title: 'Info', type: 'string', maxLength: 50 },
      },
      act: (charger, { connectorId, errorCode, info }) =>
        charger.fault(errorCode, connectorId, info),
    }),
    stationAction<{ connectorId: number }>(fleet, {
      path: '/faults/recover',
      summary: 'End a fault',
      fields: { connectorId: CONNECTOR_ID_OR_STATION },
      act: (charger, { connectorId }) => charger.recover(connectorId),
    }),
    stationAction<{ connectorId: number }>(fleet, {
      path: '/faults/jam-lock',
      summary: 'Make unlocking fail',
      fields: { connectorId: CONNECTOR_ID },
      act: (charger, { connectorId }) => charger.faults.jamLock(connectorId),
    }),
    plain('lose-power', 'Cut the power', (charger) => charger.losePower()),
    plain('restore-power', 'Bring the power back', (charger) => charger.restorePower()),
    plain('fail-reset', 'Make the next reset fail once', (charger) => charger.faults.failReset()),
    plain('fail-install', 'Make the next firmware fail to install', (charger) =>
      charger.faults.failInstall(),
    ),
    plain('drop-link', 'Cut the link; the station redials', (charger) => charger.faults.dropLink()),
    plain('mute-link', 'Keep the link open but silent', (charger) => charger.faults.muteLink()),
    stationAction<FaultScope & { delayMs: number }>(fleet, {
      path: '/faults/delay-answer',
      summary: 'Answer a command late',
      fields: {
        delayMs: { title: 'Delay in ms', type: 'number', minimum: 0, maximum: 86_400_000 },
        ...scopeFields(commands),
      },
      required: ['delayMs'],
      act: (charger, { delayMs, ...scope }) => charger.faults.delayAnswer(delayMs, scope),
    }),
    stationAction<FaultScope>(fleet, {
      path: '/faults/drop-answer',
      summary: 'Leave a command unanswered',
      fields: scopeFields(commands),
      act: (charger, scope) => charger.faults.dropAnswer(scope),
    }),
    stationAction<FaultScope & { errorCode: CallErrorCode }>(fleet, {
      path: '/faults/fail-answer',
      summary: 'Answer a command with a CALLERROR',
      fields: {
        errorCode: { title: 'Error code', enum: callErrorCodes, default: 'InternalError' },
        ...scopeFields(commands),
      },
      act: (charger, { errorCode, ...scope }) => charger.faults.failAnswer(errorCode, scope),
    }),
    stationAction<FaultScope>(fleet, {
      path: '/faults/duplicate-call',
      summary: 'Send a message twice',
      fields: scopeFields(stationActions),
      act: (charger, scope) => charger.faults.duplicateCall(scope),
    }),
    stationAction<{ text: string }>(fleet, {
      path: '/faults/raw-frame',
      summary: 'Send any text as a frame',
      fields: { text: { title: 'Text', type: 'string' } },
      required: ['text'],
      act: (charger, { text }) => charger.faults.sendRaw(text),
    }),
    plain('clear', 'Withdraw the faults that have not struck yet', (charger) =>
      charger.faults.clear(),
    ),
  ];
}
