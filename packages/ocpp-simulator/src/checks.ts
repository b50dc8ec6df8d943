import { optionChecks, type OptionChecks } from '@skein/core';
import { OcppError } from './errors.js';

/** The checks of options and arguments, which throw `OCPP_INVALID_OPTION`. */
export const check: OptionChecks<OcppError> = optionChecks(
  (message, field) => new OcppError('OCPP_INVALID_OPTION', message, { field }),
);
