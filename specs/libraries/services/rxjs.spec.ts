import { of, Subject, switchMap, take, type Observable, type Observer } from 'rxjs';
import { given, mock, then } from 'givenly';
import { trial } from './trial.js';

interface Catalogue {
  search(text: string): Observable<string[]>;
}

const suggesting = (limit: number) => (catalogue: Catalogue, typed: Observable<string>) =>
  typed.pipe(
    take(limit),
    switchMap((text) => catalogue.search(text)),
  );

trial('RxJS: suggestions while typing', {
  right: suggesting(Infinity),
  bugs: { 'stops after the first letter': [suggesting(1), 'screen.next: wanted 1 matching call, got 0'] },
  async test(suggestions) {
    const catalogue = mock<Catalogue>('catalogue');
    const screen = mock<Observer<string[]>>('screen');
    const typed = new Subject<string>();
    given(catalogue.search('t')).willReturn(of(['tea', 'toast']));
    given(catalogue.search('te')).willReturn(of(['tea']));

    suggestions(catalogue, typed).subscribe(screen);
    typed.next('t');
    typed.next('te');

    then(screen).should().next(['tea']);
  },
});
