import { Ajv } from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CallError, schemaOf } from '../../src/index.js';
import { newCharger } from '../helpers/strict-csms.js';

const TIME = '2030-01-01T00:00:00Z';
const ADDRESS = 'ftp://host/file';
const ODD = [undefined, null, true, -1, 21.4, 0.25, 1e21, '', 'Soft', [], [1], {}, { other: 1 }];
const LONG = ['x'.repeat(20), 'x'.repeat(21), '⚡😀'.repeat(10), '😀'.repeat(21), 'x'.repeat(501)];

const ajv = new Ajv({
  allErrors: true,
  multipleOfPrecision: 6,
  formats: { 'date-time': (text) => text === TIME, uri: (text) => text === ADDRESS },
});

function nearlyValid({ type, properties, required, items, format, enum: choices }) {
  if (type === 'array') return fc.array(sometimesOdd(items), { maxLength: 2 });
  if (type !== 'object') {
    const text = { 'date-time': TIME, uri: ADDRESS }[format] ?? 'text';
    return fc.constantFrom(...(choices ?? [{ string: text, boolean: true }[type] ?? 3]));
  }
  const fields = Object.entries(properties).map(([name, each]) => [name, sometimesOdd(each)]);
  return fc.record(Object.fromEntries(fields), { requiredKeys: required, noNullPrototype: true });
}

const sometimesOdd = (schema) =>
  fc.oneof({ weight: 8, arbitrary: nearlyValid(schema) }, fc.constantFrom(...ODD, ...LONG));

test.each(['Reset', 'ReserveNow', 'SendLocalList', 'SetChargingProfile', 'UpdateFirmware'])(
  'a %s is judged as Ajv judges it, down to the first field at fault',
  async (action) => {
    const schema = schemaOf(action, 'request');
    const validate = ajv.compile(schema);
    const charger = newCharger();
    charger.onCommand(action, () => {
      throw new CallError('GenericError', 'valid');
    });
    const property = fc.asyncProperty(nearlyValid(schema), async (payload) => {
      const { description } = await charger.execute(action, payload).catch((error) => error);
      if (validate(payload)) return void expect(description).toBe('valid');
      const [{ instancePath, params }] = validate.errors;
      const path = instancePath.split('/').slice(1);
      const child = params.missingProperty ?? params.additionalProperty ?? [];
      expect(description.split(' ')[0]).toBe(path.concat(child).join('.'));
    });
    await fc.assert(property, { seed: 16, numRuns: 300 });
  },
);
