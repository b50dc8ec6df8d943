/**
 * What becomes of a link and of a visit's outcome: the part of the frontier's script that is the
 * twin of frontier/url-table.ts, function for function. Change both.
 */
export const urlRulesScript = `
local DONE, NOFOLLOW, REDIRECTED, POSTPONED = 0, -1, -2, -3
local function isTooDeep(depth) return meta.maxDepth >= 0 and depth > meta.maxDepth end
local function isQueued(known) return known and known > 0 and not isTooDeep(known) end

-- Notes a link, unless its URL is done or has a link as good.
local function offer(id, known, entry, depth, atFront)
  if known and (depth == NOFOLLOW or known ~= NOFOLLOW and known <= depth) then return end
  if isQueued(known) then entry = call('HGET', 'entries', id) end
  call('HSET', 'seen', id, depth)
  call('HSET', 'entries', id, entry)
  if known and isTooDeep(known) then count('tooDeep', -1) end
  if isTooDeep(depth) then count('tooDeep', 1) end
  if not isQueued(depth) then return end
  local age = atFront and 0 or count('serial', 1) % 2 ^ 32
  count('queued', call('ZADD', 'queue:' .. hostOf(entry), depth * 2 ^ 32 + age, id))
  ensureJob(hostOf(entry))
end

-- Each is { key, entry }, or a URL that is its own key.
local function offerAll(links, depth, foundOn)
  for first = 1, #links, 1000 do
    local ids = {}
    for i = first, math.min(first + 999, #links) do ids[#ids + 1] = idOf(links[i].key or links[i]) end
    for i, known in ipairs(call('HMGET', 'seen', unpack(ids))) do
      local link = links[first + i - 1]
      if known ~= '0' then offer(ids[i], tonumber(known), link.entry or link .. ' ' .. foundOn .. ' ', depth) end
    end
  end
end

local function finish(id, verdict)
  call('HSET', 'seen', id, verdict == 'redirected' and REDIRECTED or DONE)
  call('HDEL', 'entries', id)
  if verdict ~= 'redirected' then
    count(verdict, 1)
    call('DEL', 'followers:' .. id)
  end
  local depth, entry = string.match(call('LPOP', 'followers:' .. id) or '', '^(%d+) (.*)')
  if entry then offer(id, nil, entry, tonumber(depth), true) end
end

local function follow(link, depth, mayRevisit)
  local id = idOf(link.key)
  local known = numberAt('seen', id)
  if mayRevisit and (known == POSTPONED or isQueued(known)) then
    call('RPUSH', 'followers:' .. id, depth .. ' ' .. link.entry)
  end
  offer(id, known ~= REDIRECTED and known, link.entry, depth, true)
end

local function redirect(id, depth, outcome)
  local target = idOf(outcome.key)
  if outcome.closesLoop and numberAt('seen', target) ~= DONE then
    finish(id, 'failed')
    return true
  end
  finish(id, 'redirected')
  local isTaken = (numberAt('seen', target) or REDIRECTED) ~= REDIRECTED
  follow(isTaken and outcome.spare or outcome, depth, outcome.mayRevisit)
end

-- The URL has left its queue. It gives true where a redirect closed a loop, and so failed.
local function settle(id, outcome)
  local depth = numberAt('seen', id)
  if outcome.kind == 'redirected' then return redirect(id, depth, outcome) end
  if outcome.kind == 'again' then return offer(id, nil, outcome.entry, depth, true) end
  if outcome.kind == 'postponed' then
    call('HSET', 'seen', id, POSTPONED)
    call('HSET', 'entries', id, outcome.entry)
    count('postponed', call('ZADD', 'postponed', depth, id))
    count('failed', 1)
    return
  end
  finish(id, outcome.kind)
  if outcome.kind ~= 'processed' then return end
  offerAll(outcome.requests, depth + 1, outcome.url)
  offerAll(outcome.links, outcome.nofollow and NOFOLLOW or depth + 1, outcome.url)
end
`;
