import { urlRulesScript } from './url-rules-script.js';

/**
 * Every change to a crawl, each as one atomic step that is safe to send again after a lost
 * connection. It is called with the crawl's key prefix, an operation and its argument as JSON.
 * A URL's id is the first 80 bits of its key's SHA-1. An entry is "url foundOn trail".
 *
 *   meta          hash  format version, limits (-1: none) and counts
 *   starts        text  the starts, as JSON
 *   seen          hash  id -> its depth while it waits, else DONE, NOFOLLOW, REDIRECTED or POSTPONED
 *   entries       hash  id -> its entry, until it is done
 *   postponed     zset  the ids of the passing failures, with their depths
 *   followers:<id> list "depth entry" of the temporary redirects that wait for this URL
 *   notes         hash  name -> JSON
 *   noted         zset  the notes' names, in the order of their last change
 *   queue:<host>  zset  the ids that wait or are in flight, by depth and then by age
 *   turns         hash  host -> the number of its job, while it has one ("" is the seeding)
 *   unannounced   set   "turn host" of the jobs that BullMQ may not have yet
 *   owners        hash  host -> the token of the job's current run
 *   places        hash  host -> the pages of MAX_PAGES that it has reserved
 *   ready         hash  host -> when its next request may start
 *   robots        hash  origin -> its rules, as JSON
 */
export const frontierScript = `
local operation, given = ARGV[1], cjson.decode(ARGV[2])
local function call(command, name, ...) return redis.call(command, KEYS[1] .. ':' .. name, ...) end
local function idOf(key) return string.sub(redis.sha1hex(key), 1, 20) end
local function hostOf(entry) return string.match(entry, '//([^/]+)') end
local function numberAt(name, field) return tonumber(call('HGET', name, field)) end
local function now()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.ceil(time[2] / 1000)
end

local meta, stored = {}, call('HGETALL', 'meta')
for i = 1, #stored, 2 do meta[stored[i]] = tonumber(stored[i + 1]) end
local changed, newJobs = {}, {}
local function count(name, by)
  meta[name] = (meta[name] or 0) + by
  changed[name] = true
  return meta[name]
end

-- A host's next job has a new number, so BullMQ never takes it for the one that is just finishing.
local function ensureJob(host)
  if call('HEXISTS', 'turns', host) == 1 then return end
  local turn = count('serial', 1)
  call('HSET', 'turns', host, turn)
  newJobs[#newJobs + 1] = string.format('%d %s', turn, host)
  call('SADD', 'unannounced', newJobs[#newJobs])
end

local function reserve(host, by)
  if meta.maxPages < 0 then return end
  local held = numberAt('places', host) or 0
  local places = math.max(0, math.min(held + by, call('ZCARD', 'queue:' .. host)))
  count('places', places - held)
  if places > 0 then call('HSET', 'places', host, places) else call('HDEL', 'places', host) end
end

local function delay(host, waitMs)
  call('HSET', 'ready', host, math.max(numberAt('ready', host) or 0, now() + waitMs))
end

local function waitOf(host) return math.max(0, (numberAt('ready', host) or 0) - now()) end
local function isOwner() return call('HGET', 'owners', given.host) == given.owner end

${urlRulesScript}
local operations = {}

function operations.open()
  local resumed = meta.version ~= nil
  if not resumed then
    for name, value in pairs(given.meta) do count(name, value) end
    call('SET', 'starts', given.starts)
    ensureJob('')
  end
  return { resumed = resumed, starts = call('GET', 'starts') }
end

-- Brings a crawl of version 1 up to date, and queues a batch of the passing failures.
function operations.resume()
  for _, id in ipairs(call('HKEYS', 'redirects')) do
    if numberAt('seen', id) == DONE then call('HSET', 'seen', id, REDIRECTED) end
  end
  call('DEL', 'redirects')
  count('version', given.version - meta.version)
  local postponed = call('ZPOPMIN', 'postponed', given.most)
  for i = 1, #postponed, 2 do
    offer(postponed[i], nil, call('HGET', 'entries', postponed[i]), tonumber(postponed[i + 1]))
    count('failed', -1)
    count('postponed', -1)
  end
end

function operations.status()
  newJobs = meta.seeded == 1 and call('SRANDMEMBER', 'unannounced', 1000) or {}
  local seeding = meta.seeded == 0 and call('HGET', 'turns', '') .. ' '
  if seeding and call('SISMEMBER', 'unannounced', seeding) == 1 then newJobs = { seeding } end
end

-- The hosts' jobs stay unannounced until the seeding, which fetches sitemaps from them, is over.
function operations.seed()
  offerAll(given.links, 1, '')
  for host, waitMs in pairs(given.waits) do delay(host, waitMs) end
  if given.isLast and meta.seeded == 0 then
    count('seeded', 1)
    call('HDEL', 'turns', '')
    call('HDEL', 'owners', '')
  end
  operations.status()
end

function operations.claim()
  if numberAt('turns', given.host) ~= given.turn then return end
  call('HSET', 'owners', given.host, given.owner)
  return { waitMs = waitOf(given.host) }
end

-- An entry stays in its queue until it is settled, so a dead worker takes nothing with it.
function operations.take()
  if not isOwner() then return end
  local host, busy, shallowest = given.host, {}, nil
  for _, id in ipairs(given.inFlight) do busy[id] = true end
  local head = call('ZRANGE', 'queue:' .. host, 0, #given.inFlight, 'WITHSCORES')
  for i = 1, #head, 2 do
    local id, depth = head[i], math.floor(head[i + 1] / 2 ^ 32)
    shallowest = shallowest or depth
    if not busy[id] then
      -- A shallower page that is still in flight may yet give a shorter path to this one.
      if meta.maxDepth >= 0 and depth > shallowest then return end
      if meta.maxPages >= 0 and (numberAt('places', host) or 0) <= #given.inFlight then
        if meta.processed + meta.places >= meta.maxPages then return { isFull = true } end
        reserve(host, 1)
      end
      if given.gapMs > 0 then delay(host, given.gapMs) end
      return { id = id, depth = depth, entry = call('HGET', 'entries', id) }
    end
  end
end

-- Sent again after a lost connection, a call finds another entry than the one that it took.
local function isTaken()
  return isOwner() and call('HGET', 'entries', given.id) == given.taken and isQueued(numberAt('seen', given.id))
end

function operations.save()
  if isTaken() then call('HSET', 'entries', given.id, given.entry) end
  return { isSaved = isOwner() and call('HGET', 'entries', given.id) == given.entry }
end

function operations.settle()
  if not isTaken() then return end
  local host, id, outcome = given.host, given.id, given.outcome
  if given.waitMs > 0 then call('HSET', 'ready', host, now() + given.waitMs) end
  if outcome.kind ~= 'again' or not outcome.keepsPlace then reserve(host, -1) end
  count('queued', -call('ZREM', 'queue:' .. host, id))
  local isLoop = settle(id, outcome)
  if outcome.kind == 'redirected' and outcome.keepsPlace then reserve(hostOf(outcome.entry), 1) end
  return { isLoop = isLoop }
end

-- Seeing the queue empty and ending the turn are one step: a URL that comes later starts a new job.
function operations.release()
  local host = given.host
  if not isOwner() then return end
  if given.waitMs > 0 then delay(host, given.waitMs) end
  call('HDEL', 'owners', host)
  if call('EXISTS', 'queue:' .. host) == 1 then return { waitMs = waitOf(host) } end
  reserve(host, 0)
  call('HDEL', 'turns', host)
end

function operations.announced() call('SREM', 'unannounced', unpack(given.jobs)) end
function operations.claimReport() return { isFirst = call('HSETNX', 'meta', 'reported', 1) == 1 } end
function operations.getRobots() return { record = call('HGET', 'robots', given.origin) or nil } end
function operations.setRobots() call('HSET', 'robots', given.origin, given.record) end

if not meta.version and operation ~= 'open' then return '{}' end
-- A worker that joins has yet to be checked, and so its notes wait for its next call.
for name, text in pairs((operation ~= 'open' or not meta.version) and given.notes or {}) do
  call('HSET', 'notes', name, text)
  call('ZADD', 'noted', count('noted', 1), name)
end
local notes = {}
if (meta.noted or 0) > given.noted then
  for _, name in ipairs(call('ZRANGEBYSCORE', 'noted', given.noted + 1, '+inf')) do
    notes[name] = call('HGET', 'notes', name)
  end
end
local result = operations[operation]()
local updates = {}
for name in pairs(changed) do
  updates[#updates + 1] = name
  updates[#updates + 1] = meta[name]
end
if #updates > 0 then call('HSET', 'meta', unpack(updates)) end
return cjson.encode({ meta = meta, notes = notes, result = result, jobs = #newJobs > 0 and newJobs or nil })
`;
