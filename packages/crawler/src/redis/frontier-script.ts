import { MAX_TRACED_REDIRECTS } from '../frontier/frontier.js';

/**
 * Every change to a crawl, each as one atomic step that is safe to send again after a lost
 * connection. It is called with the crawl's key prefix, an operation and its argument as JSON.
 * A URL's id is the first 80 bits of its SHA-1.
 *
 *   meta          hash  format version, limits (-1: none) and counts
 *   starts        text  the starts, as JSON
 *   seen          hash  id -> depth; 0 when done, -1 when only nofollow pages link to it
 *   entries       hash  id -> "url foundOn trail", until it is done
 *   redirects     hash  id -> the id of its target
 *   queue:<host>  zset  the ids that wait or are in flight, by depth and then by age
 *   turns         hash  host -> the number of its job, while it has one ("" is the seeding)
 *   unannounced   set   "turn host" of the jobs that BullMQ may not have yet
 *   owners        hash  host -> the token of the job's current run
 *   places        hash  host -> its share of the MAX_PAGES places
 *   ready         hash  host -> when its next request may start
 *   robots        hash  origin -> its rules, as JSON
 */
export const frontierScript = `
local operation, given = ARGV[1], cjson.decode(ARGV[2])
local function call(command, name, ...) return redis.call(command, KEYS[1] .. ':' .. name, ...) end
local function idOf(url) return string.sub(redis.sha1hex(url), 1, 20) end
local function hostOf(url) return string.match(url, '//([^/]+)') end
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

local function isTooDeep(depth) return meta.maxDepth >= 0 and depth > meta.maxDepth end

-- A host's next job has a new number, so BullMQ never takes it for the one that is just finishing.
local function ensureJob(host)
  if call('HEXISTS', 'turns', host) == 1 then return end
  local turn = count('serial', 1)
  call('HSET', 'turns', host, turn)
  newJobs[#newJobs + 1] = string.format('%d %s', turn, host)
  call('SADD', 'unannounced', newJobs[#newJobs])
end

local function file(url, id, depth, atFront)
  local age = atFront and 0 or count('serial', 1) % 2 ^ 32
  return call('ZADD', 'queue:' .. hostOf(url), depth * 2 ^ 32 + age, id)
end

local function offer(url, id, known, depth, foundOn, nofollow, trail)
  if known and (known == 0 or nofollow or (known > 0 and known <= depth)) then return end
  call('HSET', 'seen', id, nofollow and -1 or depth)
  local wasQueued = known and known > 0 and not isTooDeep(known)
  if not wasQueued then call('HSET', 'entries', id, url .. ' ' .. foundOn .. ' ' .. trail) end
  if known and isTooDeep(known) then count('tooDeep', -1) end
  if nofollow then return end
  if isTooDeep(depth) then return count('tooDeep', 1) end
  count('queued', file(url, id, depth, trail ~= ''))
  ensureJob(hostOf(url))
end

local function offerAll(urls, depth, foundOn, nofollow)
  for first = 1, #urls, 1000 do
    local ids = {}
    for i = first, math.min(first + 999, #urls) do ids[#ids + 1] = idOf(urls[i]) end
    for i, known in ipairs(call('HMGET', 'seen', unpack(ids))) do
      offer(urls[first + i - 1], ids[i], tonumber(known), depth, foundOn, nofollow, '')
    end
  end
end

local function addPlaces(host, by)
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

local function leadsTo(id, goal)
  for _ = 1, ${MAX_TRACED_REDIRECTS} do
    if id == goal then return true end
    id = call('HGET', 'redirects', id)
    if not id then return false end
  end
end

local function redirect(id, depth, foundOn, outcome)
  local target = idOf(outcome.target)
  local closesLoop = leadsTo(target, id)
  if closesLoop and not outcome.mayRevisit then return count('failed', 1) and true end
  call('HSET', 'redirects', id, target)
  if closesLoop then call('HDEL', 'redirects', target) end
  local known = not closesLoop and numberAt('seen', target)
  offer(outcome.target, target, known, depth, foundOn, false, outcome.trail)
  if outcome.keepsPlace then addPlaces(hostOf(outcome.target), 1) end
  return false
end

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

function operations.status()
  newJobs = meta.seeded == 1 and call('SRANDMEMBER', 'unannounced', 1000) or {}
  local seeding = meta.seeded == 0 and call('HGET', 'turns', '') .. ' '
  if seeding and call('SISMEMBER', 'unannounced', seeding) == 1 then newJobs = { seeding } end
end

-- The hosts' jobs stay unannounced until the seeding, which fetches sitemaps from them, is over.
function operations.seed()
  offerAll(given.urls, 1, '', false)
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
        addPlaces(host, 1)
      end
      if given.gapMs > 0 then delay(host, given.gapMs) end
      return { id = id, depth = depth, entry = call('HGET', 'entries', id) }
    end
  end
end

function operations.settle()
  local host, id, outcome, isLoop = given.host, given.id, given.outcome, false
  local entry = isOwner() and call('HGET', 'entries', id)
  if not entry then return end
  local url, foundOn = string.match(entry, '^(%S+) (%S*)')
  local depth = numberAt('seen', id)
  if given.waitMs > 0 then call('HSET', 'ready', host, now() + given.waitMs) end
  if outcome.kind == 'again' then
    call('HSET', 'entries', id, url .. ' ' .. foundOn .. ' ' .. outcome.trail)
    file(url, id, depth, true)
    if not outcome.keepsPlace then addPlaces(host, -1) end
    return
  end
  addPlaces(host, -1)
  call('HSET', 'seen', id, 0)
  call('HDEL', 'entries', id)
  count('queued', -call('ZREM', 'queue:' .. host, id))
  if outcome.kind == 'redirected' then
    isLoop = redirect(id, depth, foundOn, outcome)
  else
    count(outcome.kind, 1)
    if outcome.links then offerAll(outcome.links, depth + 1, url, outcome.nofollow) end
  end
  return { isLoop = isLoop }
end

-- Seeing the queue empty and ending the turn are one step: a URL that comes later starts a new job.
function operations.release()
  local host = given.host
  if not isOwner() then return end
  if given.waitMs > 0 then delay(host, given.waitMs) end
  call('HDEL', 'owners', host)
  if call('EXISTS', 'queue:' .. host) == 1 then return { waitMs = waitOf(host) } end
  addPlaces(host, 0)
  call('HDEL', 'turns', host)
end

function operations.announced() call('SREM', 'unannounced', unpack(given.jobs)) end
function operations.claimReport() return { isFirst = call('HSETNX', 'meta', 'reported', 1) == 1 } end
function operations.getRobots() return { record = call('HGET', 'robots', given.origin) or nil } end
function operations.setRobots() call('HSET', 'robots', given.origin, given.record) end

if not meta.version and operation ~= 'open' then return '{}' end
local result = operations[operation]()
local updates = {}
for name in pairs(changed) do
  updates[#updates + 1] = name
  updates[#updates + 1] = meta[name]
end
if #updates > 0 then call('HSET', 'meta', unpack(updates)) end
return cjson.encode({ meta = meta, result = result, jobs = #newJobs > 0 and newJobs or nil })
`;
