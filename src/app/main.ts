import '../../components/osd-app.ts';
import { followAddress } from './state/address.ts';
import { keepFocus } from './keep-focus.ts';
import { keepWork } from './state/keep-work.ts';
import { listenForKeys, listenForPresses } from './keys.ts';
import { followNavigation } from './navigation.ts';
import { keepForOffline } from './offline.ts';
import { restorePanel } from './state/own-panel.ts';
import { followProjector } from './projector.ts';

followProjector();
const addressGaveDesign = followAddress();
followNavigation();
void keepWork(addressGaveDesign).then(restorePanel);
listenForKeys();
listenForPresses();
keepFocus();
keepForOffline();
