// For each case of the check, a flaw that it must notice: [verdict, flaw, words of its reason].
import { BASIC, error, hangUp, silence } from '../helpers/lawful-csms.js';

const shifted = (ms) => new Date(Date.now() + ms).toISOString();
const changed = (fields) => (_payload, call) => ({ ...call.lawful(), ...fields });
const judged = (applies, idTagInfo) => (payload, call) =>
  applies(payload) ? { ...call.lawful(), idTagInfo } : undefined;
const chokes =
  (applies, how = error()) =>
  (payload, call) =>
    applies(payload, call) ? how : undefined;
const isOld = (timestamp, hours) => Date.now() - Date.parse(timestamp) > hours * 3_600_000;

const onStatus = (applies) => ({ StatusNotification: chokes(applies) });
const onStop = (applies) => ({ StopTransaction: chokes(applies) });
const onMeter = (applies) => ({ MeterValues: chokes(applies) });
const onSample = (applies) => onMeter(({ meterValue }) => meterValue[0].sampledValue.some(applies));
const onCall = (applies, outcome) => ({ any: (call) => (applies(call) ? outcome : undefined) });
const onBadStatus = (applies, outcome) =>
  onCall(({ action, payload }) => action === 'StatusNotification' && applies(payload), outcome);
const onText = (pattern, react) => ({
  text: (text, link) => pattern.test(text) && (react(link, text), true),
});
const sends = (wanted, change) => ({
  command: (action, payload) => (action === wanted ? change(payload) : payload),
});
const afterFirstBoot = (act) => ({
  BootNotification: (_payload, call) => (link) => {
    link.send([3, call.id, call.lawful()]);
    if (call.state.boots === 1) act(link);
  },
});
const refusesUnknownWith = (...rest) =>
  onCall(
    ({ action }) => action === 'SkeinNoSuchAction',
    ({ id, send }) => send([4, id, ...rest]),
  );
const withProfile = (name, fields) => (payload) =>
  payload[name] && { ...payload, [name]: { ...payload[name], ...fields } };

/** Strikes only the first call of an action. */
function once(action, outcome) {
  return {
    [action]: (_payload, { state }) =>
      state.calls.filter((call) => call.action === action).length === 1 ? outcome : undefined,
  };
}

export const flaws = {
  'boot.accepted': [
    'fail',
    { BootNotification: changed({ heartbeatInterval: 300 }) },
    'heartbeatInterval',
  ],
  'boot.all-fields': ['fail', { BootNotification: chokes((p) => p.iccid) }, 'InternalError'],
  'boot.interval': ['warn', { BootNotification: changed({ interval: 0 }) }, 'interval 0'],
  'boot.time': ['fail', { BootNotification: changed({ currentTime: shifted(7.2e6) }) }, 'ahead'],
  'heartbeat.answered': ['fail', { Heartbeat: changed({ status: 'Accepted' }) }, 'status'],
  'heartbeat.time': ['fail', { Heartbeat: () => ({ currentTime: shifted(-3.6e6) }) }, 'behind'],
  'heartbeat.time-zone': [
    'warn',
    { Heartbeat: () => ({ currentTime: shifted(0).slice(0, -1) }) },
    'no Z',
  ],
  'heartbeat.clock-runs': [
    'warn',
    { Heartbeat: (_payload, { state }) => (state.cached ??= { currentTime: shifted(0) }) },
    'not moved',
  ],
  'reconnect.without-boot': [
    'fail',
    onCall(
      ({ booted, action }) => !booted && action !== 'BootNotification',
      error('SecurityError'),
    ),
    'SecurityError',
  ],
  'reconnect.over-dead-link': [
    'warn',
    {
      connect({ socket, state }) {
        if (!socket.protocol || state.socket?.readyState === socket.OPEN) socket.close(1008);
        else state.socket = socket;
      },
    },
    'locked out',
  ],

  'status.required-fields': ['fail', { StatusNotification: () => ({ ok: true }) }, 'ok'],
  'status.all-fields': ['fail', onStatus((p) => p.info?.includes("'")), 'InternalError'],
  'status.connector-zero': [
    'fail',
    onStatus((p) => p.connectorId === 0 && p.status === 'Faulted'),
    'With Faulted',
  ],
  'status.second-connector': ['warn', onStatus((p) => p.connectorId === 2), 'one connector'],
  'status.every-status': ['fail', onStatus((p) => p.status === 'SuspendedEV'), 'SuspendedEV'],
  'status.every-error-code': ['fail', onStatus((p) => p.errorCode === 'WeakSignal'), 'WeakSignal'],
  'status.time-notations': ['fail', onStatus((p) => p.timestamp?.includes('+')), '+05:30'],

  'transaction.start': ['fail', { StartTransaction: changed({ transactionId: '7' }) }, 'integer'],
  'transaction.stop': [
    'fail',
    { StopTransaction: judged((p) => p.idTag, { status: 'Stopped' }) },
    'idTagInfo.status',
  ],
  'transaction.stop-required-fields': [
    'fail',
    onStop((p, { state }) => !p.reason && p.transactionId === 3 && state.running.has(3)),
    'InternalError',
  ],
  'transaction.stop-reasons': ['fail', onStop((p) => p.reason === 'DeAuthorized'), 'DeAuthorized'],
  'transaction.distinct-ids': [
    'warn',
    { StartTransaction: (p, call) => ({ ...call.lawful(), transactionId: p.connectorId }) },
    'id 1',
  ],
  'transaction.two-connectors': [
    'fail',
    { StartTransaction: changed({ transactionId: 1 }) },
    'Both running',
  ],
  'transaction.unknown-reservation': [
    'fail',
    { StartTransaction: chokes((p) => p.reservationId > 1e9) },
    'InternalError',
  ],
  'transaction.stop-readings': ['fail', onStop((p) => p.transactionData), 'InternalError'],
  'transaction.long-stop': ['warn', { server: { maxPayload: 32_768 } }, 'closes'],
  'transaction.offline-replay': [
    'fail',
    { StartTransaction: chokes((p) => isOld(p.timestamp, 1)) },
    '§3.7',
  ],
  'transaction.across-reconnect': ['fail', onStop((_p, { booted }) => !booted), '§5.4'],
  'transaction.across-reboot': [
    'fail',
    {
      BootNotification: (_payload, { state }) => void state.running.clear(),
      ...onStop((p, { state }) => p.reason === 'PowerLoss' && !state.running.has(p.transactionId)),
    },
    'InternalError',
  ],
  'transaction.repeated-start': [
    'warn',
    {
      StartTransaction: (payload, call) => ({
        ...call.lawful(),
        transactionId: call.state.calls.length,
      }),
    },
    'same start',
  ],
  'transaction.repeated-stop': [
    'fail',
    onStop((p, { state }) => !state.running.has(p.transactionId)),
    'InternalError',
  ],
  'transaction.stop-minus-one': ['fail', onStop((p) => p.transactionId < 0), 'errata §3.18'],
  'transaction.stop-unknown': ['fail', onStop((p) => p.transactionId > 1e9), '§4.10'],

  'meter.in-transaction': ['fail', { MeterValues: () => ({ status: 'Accepted' }) }, 'status'],
  'meter.outside-transaction': ['fail', onMeter((p) => !p.transactionId), 'InternalError'],
  'meter.bare-value': ['fail', onSample((s) => Object.keys(s).length === 1), 'InternalError'],
  'meter.main-meter': ['fail', onMeter((p) => p.connectorId === 0), 'InternalError'],
  'meter.phases': ['fail', onSample((s) => s.phase === 'L1-N'), 'InternalError'],
  'meter.measurands': ['fail', onSample((s) => s.measurand === 'RPM'), 'With RPM'],
  'meter.contexts': ['fail', onSample((s) => s.context === 'Interruption.End'), 'Interruption.End'],
  'meter.decimals': ['fail', onSample((s) => s.value.includes('.')), 'InternalError'],
  'meter.signed': ['warn', onSample((s) => Number.isNaN(Number(s.value))), 'experimental'],
  'meter.several-readings': ['fail', onMeter((p) => p.meterValue.length > 1), 'InternalError'],
  'meter.after-stop': [
    'warn',
    onMeter((p, { state }) => p.transactionId > 0 && !state.running.has(p.transactionId)),
    'queue',
  ],
  'meter.minus-one': ['fail', onMeter((p) => p.transactionId === -1), 'errata §3.18'],

  'tag.authorize-valid': [
    'fail',
    { Authorize: () => ({ idTagInfo: { status: 'Blocked' } }) },
    'Good is answered Blocked',
  ],
  'tag.authorize-invalid': [
    'fail',
    { Authorize: () => ({ idTagInfo: { status: 'Accepted' } }) },
    'Bad is Accepted',
  ],
  'tag.authorize-letter-case': [
    'fail',
    { Authorize: judged((p) => p.idTag !== 'Good', { status: 'Invalid' }) },
    'good is Invalid',
  ],
  'tag.invalid-letter-case': [
    'fail',
    { Authorize: judged((p) => p.idTag !== 'Bad', { status: 'Accepted' }) },
    'bad is Accepted',
  ],
  'tag.longest': ['fail', { Authorize: chokes((p) => p.idTag.length > 14) }, 'InternalError'],
  'tag.expiry': [
    'warn',
    {
      Authorize: judged((p) => /good/i.test(p.idTag), {
        status: 'Accepted',
        expiryDate: '1970-01-01T00:00:00Z',
      }),
    },
    '1970',
  ],
  'tag.parent': [
    'warn',
    { Authorize: judged((p) => /good/i.test(p.idTag), { status: 'Accepted', parentIdTag: '' }) },
    'parentIdTag',
  ],
  'tag.start-valid': [
    'fail',
    { StartTransaction: changed({ idTagInfo: { status: 'Invalid' } }) },
    'Good is answered Invalid',
  ],
  'tag.start-invalid': [
    'fail',
    { StartTransaction: changed({ idTagInfo: { status: 'Accepted' } }) },
    'Bad is Accepted',
  ],
  'tag.start-letter-case': [
    'fail',
    { StartTransaction: judged((p) => p.idTag !== 'Good', { status: 'Invalid' }) },
    'good is Invalid',
  ],
  'tag.stop-invalid': ['fail', onStop((p) => p.idTag === 'Bad'), 'InternalError'],

  'data-transfer.unknown-vendor': [
    'fail',
    { DataTransfer: () => ({ status: 'Accepted' }) },
    'is Accepted',
  ],
  'data-transfer.any-text': ['fail', { DataTransfer: chokes((p) => p.data, hangUp) }, 'closes'],
  'notification.firmware': [
    'fail',
    { FirmwareStatusNotification: chokes((p) => p.status === 'Idle') },
    'With Idle',
  ],
  'notification.diagnostics': [
    'warn',
    { DiagnosticsStatusNotification: () => error('NotSupported') },
    'optional',
  ],
  'notification.security-event': [
    'fail',
    onCall(({ action }) => action === 'SecurityEventNotification', hangUp),
    'closes',
  ],

  'command.remote-start': [
    'fail',
    sends('RemoteStartTransaction', (p) => ({ ...p, connectorId: '1' })),
    'connectorId',
  ],
  'command.remote-start-profile': [
    'fail',
    sends('RemoteStartTransaction', withProfile('chargingProfile', { transactionId: 0 })),
    'has a transactionId',
  ],
  'command.remote-stop': [
    'fail',
    sends('RemoteStopTransaction', (p) => ({ transactionId: String(p.transactionId) })),
    'transactionId',
  ],
  'command.reset': ['fail', sends('Reset', () => ({ type: 'soft' })), 'type'],
  'command.get-configuration': [
    'fail',
    { answered: ([, , answer], link) => answer.configurationKey && (hangUp(link), true) },
    'closes',
  ],
  'command.change-configuration': [
    'fail',
    sends('ChangeConfiguration', (p) => ({ ...p, value: Number(p.value) })),
    'value',
  ],
  'command.change-availability': [
    'fail',
    sends('ChangeAvailability', (p) => ({ ...p, type: 'Unavailable' })),
    'type',
  ],
  'command.unlock': ['fail', sends('UnlockConnector', () => ({})), 'connectorId'],
  'command.trigger-message': ['fail', onSample((s) => s.context === 'Trigger'), 'InternalError'],
  'command.reserve': [
    'warn',
    sends('ReserveNow', (p) => ({ ...p, expiryDate: shifted(-1000) })),
    'over on arrival',
  ],
  'command.cancel-reservation': [
    'fail',
    sends('CancelReservation', (p) => ({ id: p.reservationId })),
    'reservationId',
  ],
  'command.default-profile': [
    'fail',
    sends(
      'SetChargingProfile',
      withProfile('csChargingProfiles', {
        chargingSchedule: {
          chargingRateUnit: 'A',
          chargingSchedulePeriod: [{ startPeriod: 1, limit: 16 }],
        },
      }),
    ),
    'starts at 1',
  ],
  'command.transaction-profile': [
    'fail',
    sends(
      'SetChargingProfile',
      withProfile('csChargingProfiles', { chargingProfilePurpose: 'TxDefaultProfile' }),
    ),
    'outlasts',
  ],
  'command.local-list': [
    'warn',
    sends('SendLocalList', (p) => ({ ...p, listVersion: 0 })),
    'version 0',
  ],
  'command.refused': [
    'fail',
    { answered: ([, , answer], link) => answer.status === 'Rejected' && (hangUp(link), true) },
    'closes',
  ],
  'command.call-error': [
    'fail',
    { answered: ([type], link) => type === 4 && (hangUp(link), true) },
    'closes',
  ],
  'command.one-at-a-time': ['fail', { impatient: true }, 'before its last one'],

  'framing.subprotocol': [
    'fail',
    { server: { handleProtocols: () => false }, connect: silence },
    'no subprotocol',
  ],
  'framing.subprotocol-choice': [
    'fail',
    { server: { handleProtocols: (offered) => [...offered][0] } },
    'picks ocpp0.9',
  ],
  'framing.subprotocol-unknown': ['warn', { connect: silence }, 'keeps the connection open'],
  'framing.ping': [
    'fail',
    {
      server: { autoPong: false },
      connect: (link) =>
        link.socket.protocol ? link.socket.on('ping', () => hangUp(link)) : hangUp(link),
    },
    'closes',
  ],
  'framing.fragments': [
    'fail',
    {
      // A first byte of 1 begins a text message that goes on in a later fragment.
      connect: (link) =>
        link.socket.protocol
          ? link.socket._socket.prependListener('data', (bytes) => bytes[0] === 1 && hangUp(link))
          : hangUp(link),
    },
    'closes',
  ],
  'framing.message-id': ['fail', onCall(({ id }) => id.length > 32, error()), 'InternalError'],
  'framing.white-space': ['fail', onText(/\n/, hangUp), 'closes'],
  'framing.null-payload': ['warn', onText(/null]$/, hangUp), 'allows both'],
  'framing.unknown-action': [
    'fail',
    onCall(({ action }) => /^Skein/.test(action), {}),
    'CALLRESULT',
  ],
  'framing.inherited-action': [
    'warn',
    onCall(({ action }) => action in {}, error()),
    'InternalError',
  ],
  'framing.wrong-direction': [
    'fail',
    onCall(({ action }) => action === 'ClearCache', { status: 'Accepted' }),
    'CALLRESULT',
  ],
  'framing.missing-field': ['fail', onBadStatus((p) => p.errorCode && !p.status, {}), 'never'],
  'framing.wrong-type': ['warn', onBadStatus((p) => p.connectorId === 'one', error()), 'Internal'],
  'framing.wrong-value': ['fail', onBadStatus((p) => p.status === 'Sleeping', hangUp), 'closes'],
  'framing.not-an-object': ['fail', onBadStatus((p) => typeof p === 'string', hangUp), 'closes'],
  'framing.extra-field': ['fail', onCall(({ payload }) => payload.mood, hangUp), 'closes'],
  'framing.stray-answer': ['warn', onText(/^\[3,"\w+-/, hangUp), 'closes'],
  'framing.unknown-type': [
    'fail',
    onText(/^\[9/, ({ send }, text) => send([3, JSON.parse(text)[1], { currentTime: shifted(0) }])),
    'gets a result',
  ],
  'framing.not-a-frame': ['warn', onText(/^\{/, hangUp), 'closes'],
  'framing.not-json': ['warn', onText(/cut off/, hangUp), 'closes'],

  'audit.one-call-at-a-time': [
    'fail',
    afterFirstBoot(({ callNow }) => [callNow('GetConfiguration', {}), callNow('ClearCache', {})]),
    'before its last one',
  ],
  'audit.pending': [
    'fail',
    once('BootNotification', ({ id, send, call }) => {
      send([3, id, { status: 'Pending', interval: 30, currentTime: shifted(0) }]);
      call('RemoteStartTransaction', { idTag: 'Good' });
      call('TriggerMessage', { requestedMessage: 'BootNotification' });
    }),
    'RemoteStartTransaction',
  ],
  'audit.error-form': ['fail', refusesUnknownWith('NotImplemented', 'Unknown'), 'CALLERROR'],
  'audit.error-codes': ['fail', refusesUnknownWith('FormatViolation', '', {}), 'FormatViolation'],
  'audit.one-answer': [
    'fail',
    { DataTransfer: (_p, call) => void call.send([3, call.id, call.lawful()]) },
    'answer',
  ],
  'audit.answer-schemas': [
    'fail',
    { Authorize: judged((p) => /good/i.test(p.idTag), { status: 'Accepted', expiryDate: null }) },
    'expiryDate',
  ],
  'audit.command-schemas': [
    'fail',
    afterFirstBoot(({ call }) =>
      call('ChangeConfiguration', { key: 'HeartbeatInterval', value: 5 }),
    ),
    'value',
  ],
  'audit.command-names': [
    'fail',
    afterFirstBoot(({ call }) => call('GetVariables', {})),
    'GetVariables',
  ],
  'audit.only-frames': ['fail', afterFirstBoot(({ send }) => send('Welcome!')), 'frame'],
  'audit.message-ids': [
    'fail',
    afterFirstBoot(({ call }) => [call('ClearCache', {}, '1'), call('GetConfiguration', {}, '1')]),
    'id',
  ],

  'password.wrong': [
    'fail',
    { server: { verifyClient: ({ req }) => Boolean(req.headers.authorization) } },
    'wrong password',
  ],
  'password.missing': [
    'fail',
    {
      server: { verifyClient: ({ req }) => [undefined, BASIC].includes(req.headers.authorization) },
    },
    'no password',
  ],
};
