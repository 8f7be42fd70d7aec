-- Rule change RC_2013_20 for dynamic months from an October on, from files to statements.
-- It does less than the engine, to its own advantage: it uses doubles, checks no input, takes no
-- opening balances and writes only the statements. The readings are scanned three times; all else is sparse or daily.
SET preserve_insertion_order = false;

CREATE MACRO csv(name) AS TABLE FROM read_csv('$folder/' || name || '.csv', header = true, all_varchar = true, delim = ',', quote = '"', sample_size = 1);
CREATE MACRO interval_of(at_time) AS ((epoch_us(at_time::TIMESTAMP) // 1800000000) - 16)::INTEGER;
CREATE MACRO day_of(on_date) AS (on_date::DATE - DATE '1970-01-01');
CREATE MACRO month_of(text) AS (text || '-01')::DATE;
CREATE MACRO lost(logged, cc, uncredited) AS least(cc, greatest(0, logged - uncredited));
CREATE MACRO taken(amount, so_far, cap) AS least(cap, so_far) - least(cap, so_far - amount);

CREATE TABLE months AS
SELECT m::DATE AS m, day_of(m) AS first_day, day(last_day(m)) AS days, year(m - INTERVAL 9 MONTH) AS y, m <= month_of('$last') AS settled,
       c.requirement_mw::DOUBLE AS rcr,
       round(coalesce(c.auction_price::DOUBLE, 1.1 * c.brcp::DOUBLE / greatest(1, 1 + 3.75 * (c.credits_assigned_mw::DOUBLE / rcr - 0.97))) / 12, 2) AS price
FROM range(month_of('$first'), month_of('$last') + INTERVAL 12 MONTH, INTERVAL 1 MONTH) r(m)
JOIN csv('cycles') c ON left(c.capacity_year, 4)::INTEGER = year(m - INTERVAL 9 MONTH)
WHERE year(m - INTERVAL 9 MONTH) <= year(month_of('$last') - INTERVAL 9 MONTH);

SET VARIABLE first_day = day_of(month_of('$first'));
SET VARIABLE end_day = day_of(month_of('$last') + INTERVAL 1 MONTH);
CREATE MACRO intervals(start_at, end_at) AS
  unnest(range(greatest(interval_of(start_at), (getvariable('first_day') - 90) * 48), least(interval_of(end_at), getvariable('end_day') * 48)))::INTEGER;

CREATE TABLE registrations AS
SELECT dense_rank() OVER (ORDER BY facility)::INTEGER AS f, facility, participant, type = 'scheduled' AS scheduled, type = 'dsp' AS dsp,
       day_of("from") AS first_day, coalesce(day_of("to"), 99999) AS last_day, coalesce(status, 'operating') AS status,
       coalesce(sent_out_capacity_mw::DOUBLE, 0) AS sent_out, coalesce(certified_by = 'capability', type = 'scheduled') AS by_capability,
       required_level_mw::DOUBLE AS required, coalesce(reported_level_mw::DOUBLE, 0) AS reported,
       relevant_demand_mw::DOUBLE AS rd, min_load_mw::DOUBLE AS min_load, hours_per_day::DOUBLE AS day_hours, hours_per_year::DOUBLE AS year_hours,
       (epoch(available_from::TIME) / 1800)::INTEGER AS opens, (epoch(available_to::TIME) / 1800)::INTEGER AS closes
FROM csv('facilities');

CREATE TABLE codes AS SELECT f, facility, bool_or(scheduled OR dsp OR status = 'below_required_level') AS metered FROM registrations GROUP BY ALL;

CREATE TABLE credits AS
SELECT f, day_of("from") AS first_day, coalesce(day_of("to"), 99999) AS last_day, credits_mw::DOUBLE AS mw, arrangement, round(special_price::DOUBLE / 12, 2) AS special
FROM csv('credits') JOIN codes USING (facility);

CREATE TABLE days AS
WITH held AS (
  SELECT f, d, sum(mw) AS cc
  FROM (SELECT f, mw, unnest(range(greatest(first_day, getvariable('first_day') - 90), least(last_day + 1, getvariable('end_day'))))::INTEGER AS d FROM credits)
  GROUP BY ALL),
registered AS (
  SELECT * EXCLUDE (facility), unnest(range(greatest(first_day, getvariable('first_day') - 90), least(last_day + 1, getvariable('end_day'))))::INTEGER AS d FROM registrations)
SELECT r.*, coalesce(h.cc, 0) AS cc, greatest(0, sent_out - coalesce(h.cc, 0)) AS uncredited, scheduled AND status = 'operating' AS operating,
       CASE WHEN h.cc > 0 AND by_capability THEN h.cc ELSE sent_out END AS cap,
       isodow(DATE '1970-01-01' + d) < 6 AND d NOT IN (SELECT day_of(holiday) FROM csv('holidays')) AS business
FROM registered r LEFT JOIN held h USING (f, d);

CREATE TABLE readings AS
SELECT f, interval_of("at") AS t, 2 * mwh AS mw FROM ($readings) JOIN codes USING (facility) WHERE metered;

CREATE TABLE outages AS
SELECT o.f, t, lost(logged, cc, uncredited) AS out, lost(forced, cc, uncredited) AS forced_out, operating AND cc > 0 AS counts
FROM (SELECT f, t, sum(mw) AS logged, sum(CASE WHEN forced THEN mw ELSE 0 END) AS forced
      FROM (SELECT f, kind = 'forced' AS forced, mw::DOUBLE AS mw, intervals(start, "end") AS t FROM csv('outages') JOIN codes USING (facility)) GROUP BY ALL) o
JOIN days ON days.f = o.f AND d = t // 48;

CREATE TABLE calendar AS
SELECT unnest(range(first_day * 48, (first_day + days) * 48))::INTEGER AS t, m, y, price, price / (days * 48) AS per_interval FROM months WHERE settled;

-- An instruction counts towards the hours from the interval after it.
CREATE TABLE asked AS
SELECT a.f, a.t, ask, mw, rd,
       row_number() OVER (PARTITION BY a.f, a.t // 48 ORDER BY a.t) >= 2 * day_hours AS day_spent,
       row_number() OVER (PARTITION BY a.f, y ORDER BY a.t) >= 2 * year_hours AS year_spent, y
FROM (SELECT f, instructed_mw::DOUBLE AS ask, intervals(start, "end") AS t FROM $dispatch JOIN codes USING (facility) WHERE instructed_mw::DOUBLE > 0) a
JOIN days ON days.f = a.f AND d = a.t // 48 JOIN readings r ON r.f = a.f AND r.t = a.t LEFT JOIN calendar c ON c.t = a.t;

-- A DSP owes something only where it was asked, has a stated obligation, or holds more credits than it can shed.
CREATE TABLE programmes AS
WITH stated AS (SELECT f, rcoq_mw::DOUBLE AS rcoq, intervals(start, "end") AS t FROM $obligations JOIN codes USING (facility)),
candidates AS (
  SELECT f, t FROM asked UNION SELECT f, t FROM stated
  UNION SELECT f, unnest(range(d * 48, d * 48 + 48))::INTEGER FROM days WHERE dsp AND business AND cc > rd - min_load),
obliged AS (
  SELECT k.f, k.t, m, price, days.rd, min_load, day_hours, ask, mw,
         coalesce(rcoq, CASE WHEN business AND (k.t + 16) % 48 >= opens AND (k.t + 16) % 48 < closes
           AND k.t <= coalesce(today.spent, k.t) AND k.t <= coalesce(this_year.spent, k.t) THEN cc ELSE 0 END) AS obligation
  FROM candidates k JOIN calendar c USING (t) JOIN days ON days.f = k.f AND days.d = k.t // 48 AND cc > 0
  LEFT JOIN stated s ON s.f = k.f AND s.t = k.t LEFT JOIN asked a ON a.f = k.f AND a.t = k.t
  LEFT JOIN (SELECT f, t // 48 AS d, min(t) AS spent FROM asked WHERE day_spent GROUP BY ALL) today ON today.f = k.f AND today.d = days.d
  LEFT JOIN (SELECT f, y, min(t) AS spent FROM asked WHERE year_spent GROUP BY ALL) this_year ON this_year.f = k.f AND this_year.y = c.y)
SELECT f, t, m, greatest(0, obligation - greatest(0, rd - min_load)) AS deficit,
       CASE WHEN ask IS NULL THEN 0 ELSE 12 * price * greatest(0, least(obligation, ask) - greatest(0, rd - mw)) / (2 * day_hours) END AS shortfall
FROM obliged;

CREATE TABLE scarcity AS
SELECT t, m, per_interval, 11.75 - 5.75 / 750 * spare AS dynamic
FROM (SELECT r.t, sum(CASE WHEN operating THEN greatest(0, cc - coalesce(out, 0) - mw)
                           WHEN (r.t + 16) % 48 >= opens AND (r.t + 16) % 48 < closes THEN greatest(0, mw - min_load) ELSE 0 END) AS spare
      FROM readings r JOIN days ON days.f = r.f AND d = r.t // 48 LEFT JOIN outages o ON o.f = r.f AND o.t = r.t
      WHERE cc > 0 AND (operating OR (dsp AND business)) AND d >= getvariable('first_day') AND r.t >= getvariable('first_day') * 48 GROUP BY r.t)
JOIN calendar USING (t);

CREATE TABLE shortfalls AS SELECT participant, kind, mw::DOUBLE AS mw, intervals(start, "end") AS t FROM $shortfalls;

-- Rates are worked out only where something is missing.
CREATE TABLE rated AS
WITH max2 AS (
  SELECT r.f, m, coalesce(max(mw, 2)[2], 0) AS proven
  FROM (SELECT f, min(first_day) AS since FROM registrations WHERE status = 'below_required_level' GROUP BY f) b
  JOIN readings r ON r.f = b.f AND r.t >= since * 48 JOIN months ON r.t < (months.first_day + months.days) * 48 GROUP BY ALL),
needed AS (
  SELECT f, t, forced_out AS deficit, 0 AS stem, true AS rolling FROM outages WHERE counts AND forced_out > 0
  UNION ALL SELECT f, t, deficit, 0, false FROM programmes WHERE deficit > 0
  UNION ALL SELECT days.f, unnest(range(d * 48, d * 48 + 48))::INTEGER,
                   CASE WHEN status = 'below_required_level' THEN least(cc, greatest(0, least(required - proven, required - reported))) ELSE cc END, 0, false
            FROM days LEFT JOIN max2 ON max2.f = days.f AND m = date_trunc('month', DATE '1970-01-01' + d) WHERE status <> 'operating' AND cc > 0
  UNION ALL SELECT f, t, 0, s.mw * cc / sum(cc) OVER (PARTITION BY s.rowid), operating
            FROM shortfalls s JOIN days ON days.participant = s.participant AND d = t // 48 WHERE kind = 'net_stem' AND scheduled AND cc > 0),
windowed AS (
  SELECT *, sum(forced_out) OVER (PARTITION BY f ORDER BY t RANGE 4319 PRECEDING) AS forced_sum
  FROM (SELECT *, 0 AS forced_out FROM needed UNION ALL SELECT f, t, 0, 0, false, forced_out FROM outages WHERE forced_out > 0)),
capacity AS (
  SELECT f, d, cap, 48 * (sum(cap) OVER (PARTITION BY f ORDER BY d) - cap) AS before FROM days WHERE f IN (SELECT f FROM needed WHERE rolling))
SELECT w.f, w.t, m, deficit, stem,
       per_interval * least(6, greatest(dynamic, CASE WHEN NOT rolling THEN 1 ELSE 0.25 + 0.75 * forced_sum
         / (now.before + now.cap * (w.t % 48 + 1) - coalesce(old.before + old.cap * (w.t % 48 + 1), 0)) END)) AS rate
FROM windowed w JOIN scarcity USING (t)
LEFT JOIN capacity now ON now.f = w.f AND now.d = w.t // 48 LEFT JOIN capacity old ON old.f = w.f AND old.d = w.t // 48 - 90
WHERE deficit > 0 OR stem > 0;

CREATE TABLE charges AS
SELECT f, t, m, deficit * rate AS deficit, stem * rate AS stem, 0 AS shortfall FROM rated
UNION ALL SELECT f, t, m, 0, 0, shortfall FROM programmes WHERE shortfall > 0;

-- A day is shorter than the window, so its first and last intervals of running say all that eligibility needs.
CREATE TABLE eligible AS
WITH ran AS (
  SELECT f, t // 48 AS d, min(t) AS first_ran, max(t) AS last_ran
  FROM (SELECT f, t FROM readings WHERE mw > 0 AND f IN (SELECT f FROM registrations WHERE scheduled)
        UNION ALL SELECT f, t FROM asked WHERE mw < rd
        UNION ALL SELECT f, interval_of(passed_interval) FROM csv('tests') JOIN codes USING (facility) WHERE f IN (SELECT f FROM registrations WHERE scheduled))
  GROUP BY ALL),
spans AS (
  SELECT f, d, cc, dsp, operating, min_load, coalesce(first_ran, 2147483647) AS from_t,
         coalesce(max(last_ran) OVER (PARTITION BY f ORDER BY d ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) + 1440, 0) AS until_t
  FROM days LEFT JOIN ran USING (f, d) WHERE (scheduled OR dsp) AND d >= getvariable('first_day') - 30)
FROM spans WHERE cc > 0 AND (operating OR dsp) AND d >= getvariable('first_day') AND (from_t < 2147483647 OR until_t > d * 48);

CREATE TABLE rebates AS
WITH pools AS (SELECT t, m, sum(deficit + stem + shortfall) AS pool FROM charges GROUP BY ALL),
weights AS MATERIALIZED (
  SELECT r.f, r.t, CASE WHEN dsp THEN greatest(0, mw - min_load) ELSE cc - coalesce(out, 0) END AS weight
  FROM readings r JOIN eligible e ON e.f = r.f AND d = r.t // 48 LEFT JOIN outages o ON o.f = r.f AND o.t = r.t
  WHERE (r.t >= from_t OR r.t < until_t) AND r.t >= getvariable('first_day') * 48),
shares AS (SELECT t, m, pool / total AS share FROM (SELECT t, sum(weight) AS total FROM weights GROUP BY t) JOIN pools USING (t) WHERE total > 0)
SELECT f, m, round(sum(weight * share), 2) AS rebate FROM weights JOIN shares USING (t) GROUP BY ALL;

CREATE TABLE holdings AS
WITH owners AS (
  SELECT DISTINCT f, participant, dsp, m FROM registrations r JOIN months ON r.first_day < months.first_day + days AND r.last_day >= months.first_day)
SELECT c.f, participant, dsp, months.m, y, arrangement, coalesce(special, price) AS price,
       mw * (least(last_day + 1, months.first_day + days) - greatest(c.first_day, months.first_day)) / days AS mw
FROM credits c JOIN months ON c.first_day < months.first_day + days AND c.last_day >= months.first_day JOIN owners o ON o.f = c.f AND o.m = months.m;

COPY (
WITH owners AS (SELECT DISTINCT f, participant, dsp, m, y FROM holdings),
facility_refunds AS (
  SELECT f, m, y, participant, dsp, stem, shortfall,
         taken(deficit, sum(deficit) OVER (PARTITION BY f, y ORDER BY m), cap) AS deficit
  FROM (SELECT f, m, round(sum(deficit), 2) AS deficit, sum(stem) AS stem, round(sum(shortfall), 2) AS shortfall FROM charges GROUP BY ALL)
  JOIN owners USING (f, m) JOIN (SELECT f, y, sum(mw * price) AS cap FROM holdings GROUP BY ALL) USING (f, y)),
refunds AS (
  SELECT participant, m, sum(refund) AS refund
  FROM (SELECT participant, m, taken(owed, sum(owed) OVER (PARTITION BY participant, dsp, y ORDER BY m), cap) AS refund
        FROM (SELECT participant, dsp, m, y, sum(deficit + stem + shortfall) AS owed FROM facility_refunds GROUP BY ALL)
        JOIN (SELECT participant, dsp, y, sum(mw * price) AS cap FROM holdings GROUP BY ALL) USING (participant, dsp, y))
  GROUP BY ALL),
allocations AS (SELECT month_of(month) AS m, from_participant, to_participant, credits_mw::DOUBLE AS mw, arrangement FROM csv('allocations')),
bought AS (
  SELECT h.*, held - coalesce(sold, 0) AS mw
  FROM (SELECT participant, m, arrangement, price, sum(mw) AS held FROM holdings GROUP BY ALL) h
  LEFT JOIN (SELECT from_participant, m, arrangement, sum(mw) AS sold FROM allocations GROUP BY ALL) a
    ON a.from_participant = h.participant AND a.m = h.m AND a.arrangement IS NOT DISTINCT FROM h.arrangement),
capacity_cost AS (
  SELECT m, sum(price * taken(mw, so_far, wanted)) AS targeted, sum(price * mw) AS total
  FROM (SELECT m, price, mw, sum(mw) OVER (PARTITION BY m ORDER BY price DESC ROWS UNBOUNDED PRECEDING) AS so_far FROM bought)
  JOIN (SELECT m, greatest(0, least(rcr, sum(held)) - sum(held - mw)) AS wanted FROM bought JOIN months USING (m) GROUP BY m, rcr) USING (m)
  GROUP BY m),
costs AS (SELECT month_of(month) AS m, item, participant, amount::DOUBLE AS amount FROM csv('costs')),
intermittent AS (SELECT participant, m, sum(mw * per_interval) AS refund FROM shortfalls JOIN calendar USING (t) WHERE kind = 'intermittent_load' GROUP BY ALL),
shared AS (
  SELECT m, sum(amount) AS shared, sum(following) AS following
  FROM (SELECT m, total - targeted AS amount, 0 AS following FROM capacity_cost UNION ALL SELECT m, -refund, 0 FROM intermittent
        UNION ALL SELECT m, CASE item WHEN 'supplementary_payment' THEN amount WHEN 'load_following' THEN 0 ELSE -amount END,
                         CASE item WHEN 'load_following' THEN amount ELSE 0 END FROM costs)
  GROUP BY m),
retailers AS (
  SELECT m, participant, ircr / sum(ircr) OVER (PARTITION BY m) AS share,
         coalesce(uncovered / nullif(sum(uncovered) OVER (PARTITION BY m), 0), 0) AS uncovered_share
  FROM (SELECT m, participant, ircr, greatest(0, ircr - coalesce(received, 0)) AS uncovered
        FROM (SELECT month_of(month) AS m, participant, ircr_mw::DOUBLE AS ircr FROM csv('ircr'))
        LEFT JOIN (SELECT m, to_participant AS participant, sum(mw) AS received FROM allocations GROUP BY ALL) USING (m, participant))),
lines AS (
  SELECT m, participant, mw * price AS amount FROM bought
  UNION ALL SELECT m, participant, -refund FROM refunds
  UNION ALL SELECT m, participant, -refund FROM intermittent
  UNION ALL SELECT m, participant, rebate FROM rebates JOIN owners USING (f, m)
  UNION ALL SELECT m, participant, amount FROM costs WHERE item = 'supplementary_payment'
  UNION ALL SELECT m, participant, (following - shared) * share - targeted * uncovered_share FROM retailers JOIN shared USING (m) JOIN capacity_cost USING (m))
SELECT strftime(m, '%Y-%m') AS month, participant, sum(amount)::DECIMAL(18, 2) AS settlement_amount
FROM lines WHERE m BETWEEN month_of('$first') AND month_of('$last') GROUP BY ALL ORDER BY ALL
) TO '$output' (HEADER);
