/** Whose locker is whose. */
import { Locker } from "./locker";

/** For what belongs to no one person or link, such as who is signed in. */
export const ofTheDevice = new Locker("device");

export const ofPerson = (id: string) => new Locker(`person:${id}`);
export const isPerson = (owner: string) => owner.startsWith("person:");

/** Its name is the link's address, so that what is left in it can be traced back. */
export const ofLink = (operation: string, secret: string) =>
  new Locker(`/view/${operation}#${secret}`);
export const isLink = (owner: string) => owner.startsWith("/view/");

/** Anything else that a messaging app appended to a link is no part of its secret. */
export const secretIn = (address: string) => /#(link_[\w.-]+)/.exec(address)?.[1];
