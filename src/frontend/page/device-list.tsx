import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DEVICES_PER_PAGE, type DeviceList as Devices, type DeviceSummary } from '../api.js';
import { NO_ANSWER } from './client.js';
import { usePolled } from './hooks.js';
import { ErrorNotice, PowerBadge, Title } from './parts.js';

/** With fewer devices than this, all are in sight, and a search would be in the way. */
const MIN_FOR_SEARCH = 10;

export function DeviceList(): VNode {
  const [filter, setFilter] = useState({ search: '', problems: false, page: 0 });
  const query = new URLSearchParams({
    search: filter.search,
    problems: String(filter.problems),
    page: String(filter.page),
  });
  const { data, error } = usePolled<Devices>(`devices?${query.toString()}`, 1000);
  const pageCount = Math.ceil((data?.matchCount ?? 0) / DEVICES_PER_PAGE);
  const turnPage = (by: number) => (): void => {
    setFilter({ ...filter, page: filter.page + by });
  };

  return (
    <>
      <div class="toolbar">
        <Title>Devices</Title>
        {data && data.totalCount >= MIN_FOR_SEARCH && (
          <>
            <label class="check">
              <input
                type="checkbox"
                onChange={({ currentTarget }) => {
                  setFilter({ ...filter, problems: currentTarget.checked, page: 0 });
                }}
              />
              Only with a problem
            </label>
            <input
              type="search"
              aria-label="Search"
              placeholder={`Search ${data.totalCount} devices`}
              onInput={({ currentTarget }) => {
                setFilter({ ...filter, search: currentTarget.value, page: 0 });
              }}
            />
          </>
        )}
      </div>
      {error && error.status !== NO_ANSWER && <ErrorNotice message={error.message} />}
      {data?.totalCount === 0 && <NoDevices />}
      {data && data.totalCount > 0 && data.matchCount === 0 && <p class="quiet">No device matches.</p>}
      <ul class="devices">
        {data?.devices.map((device) => (
          <DeviceCard key={device.id} device={device} />
        ))}
      </ul>
      {(pageCount > 1 || filter.page > 0) && (
        <nav class="pages" aria-label="Pages">
          <button disabled={filter.page === 0} onClick={turnPage(-1)}>
            Previous
          </button>
          Page {filter.page + 1} of {pageCount}
          <button disabled={filter.page + 1 >= pageCount} onClick={turnPage(1)}>
            Next
          </button>
        </nav>
      )}
    </>
  );
}

function DeviceCard({ device }: { device: DeviceSummary }): VNode {
  const { id, name, area, model, power, hasPowerControl, input, volume, problem } = device;
  const settings = [input, volume !== null && `Volume ${String(volume)}`].filter(Boolean);
  return (
    <li>
      <a class="card" href={`#/devices/${id}`}>
        <div class="toolbar">
          <h2>{name}</h2>
          {hasPowerControl && <PowerBadge power={power} />}
        </div>
        <p class="quiet">{[model, area].filter(Boolean).join(' · ')}</p>
        {problem ? <p class="problem">{problem.title}</p> : <p>{power !== 'off' && settings.join(' · ')}</p>}
      </a>
    </li>
  );
}

function NoDevices(): VNode {
  return (
    <div class="card stack empty">
      <img src="icon.svg" alt="" width={56} height={56} />
      <h2>No devices yet</h2>
      <p class="quiet">Connect the serial cable, and turn your TV, projector or receiver on.</p>
      <a class="button primary" href="#/find">
        Find a device
      </a>
    </div>
  );
}
