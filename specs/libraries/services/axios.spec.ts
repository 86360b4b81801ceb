import { AxiosError, type AxiosInstance } from 'axios';
import { expect } from 'chai';
import { any, given, mock, objectContaining, partOf, then, times } from 'givenly';
import { trial } from './trial.js';

const forecasting =
  ({ attempts = 2, units = 'metric' }) =>
  async (http: AxiosInstance, city: string) => {
    for (let attempt = 0; attempt < attempts; attempt++) {
      try {
        const { data } = await http.get<{ degrees: number }>('/forecast', {
          params: { city, units },
          timeout: 500,
        });
        return data.degrees;
      } catch (error) {
        if (!(error instanceof AxiosError)) throw error;
      }
    }
    return undefined;
  };

trial('axios: a forecast that is asked for again', {
  right: forecasting({}),
  bugs: {
    'asks in other units': [
      forecasting({ units: 'imperial' }),
      "params.units is 'imperial', wanted 'metric'",
    ],
  },
  async test(temperatureIn) {
    const http = mock<AxiosInstance>('http');
    given(http.get('/forecast', any()))
      .willReject(new AxiosError('timeout', 'ECONNABORTED'))
      .willResolve(partOf({ data: { degrees: 4 } }));

    expect(await temperatureIn(http, 'Oslo')).to.equal(4);

    then(http)
      .should(times(2))
      .get('/forecast', objectContaining({ params: { city: 'Oslo', units: 'metric' } }));
  },
});
