-- Only reads five-minute SCADA and sums it to half hours. Types are given, so that DuckDB spends nothing on sniffing them.
COPY (
    SELECT count(*) AS readings, sum(mwh)::DECIMAL(18, 3) AS mwh
    FROM (
        SELECT facility, time_bucket(INTERVAL 30 MINUTE, "at") AS half_hour, sum(mwh) AS mwh
        FROM read_csv(
            '$folder/scada-*.csv', header = true, auto_detect = false, timestampformat = '%d/%m/%Y %H:%M:%S',
            columns = {"at": 'TIMESTAMP', facility: 'VARCHAR', mwh: 'DOUBLE', extracted: 'VARCHAR'}
        )
        GROUP BY ALL
    )
) TO '$output';
